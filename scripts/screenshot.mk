# The README's picture of the explorer, from a real terminal.

.PHONY: screenshot

screenshot: build/dlrepl | packages-test
	@sh scripts/install-packages conformance
	scripts/screenshot --size 140x38 "build/dlrepl -c 'example only-heir' --explore" d \
	  > build/explorer.svg
	mv build/explorer.svg docs/explorer.svg
