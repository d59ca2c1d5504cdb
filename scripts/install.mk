# Installing and packaging. The program needs none of the other files: examples and lessons are
# compiled in, and are installed only to be read and copied.

PREFIX ?= /usr/local
BIN := $(DESTDIR)$(PREFIX)/bin
DATA := $(DESTDIR)$(PREFIX)/share
SINGLE_FILES := "$(BIN)/dlrepl" "$(DATA)/man/man1/dlrepl.1" \
  "$(DATA)/bash-completion/completions/dlrepl" "$(DATA)/zsh/site-functions/_dlrepl"
RELEASE := dlrepl-$(VERSION)

.PHONY: install uninstall dist deb docs packages-deb

install: build/dlrepl
	install -D -s build/dlrepl "$(BIN)/dlrepl"
	install -D -m 644 share/dlrepl.1 "$(DATA)/man/man1/dlrepl.1"
	install -D -m 644 share/completion/dlrepl.bash "$(DATA)/bash-completion/completions/dlrepl"
	install -D -m 644 share/completion/_dlrepl "$(DATA)/zsh/site-functions/_dlrepl"
	install -D -m 644 -t "$(DATA)/dlrepl/examples" share/examples/*.dl
	install -D -m 644 -t "$(DATA)/dlrepl/tutorials" tutorials/*.yaml
	install -D -m 644 -t "$(DATA)/doc/dlrepl" README.md
	install -D -m 644 -t "$(DATA)/doc/dlrepl/docs" docs/*.*

uninstall:
	rm -f $(SINGLE_FILES)
	rm -rf "$(DATA)/dlrepl" "$(DATA)/doc/dlrepl"

dist:
	@mkdir -p build
	tar -czf build/$(RELEASE).tar.gz --transform 's,^,$(RELEASE)/,' --sort=name --owner=0 --group=0 \
	  Makefile README.md .ci .clang-format .clang-tidy core docs repl scripts share tests tutorials views

packages-deb: packages-build
	@sh scripts/install-packages deb

deb: build/dlrepl | packages-deb
	rm -rf build/deb
	$(MAKE) install DESTDIR=build/deb/debian/dlrepl PREFIX=/usr
	sh scripts/make-deb build/deb $(VERSION)

docs: build/dlrepl
	build/dlrepl -c 'help --markdown' > docs/commands.md
