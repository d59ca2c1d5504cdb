// The fixed parts of the page. Nothing of the user's ever goes into them.
#ifndef DLREPL_TRANSCRIPT_HTML_H
#define DLREPL_TRANSCRIPT_HTML_H

extern const char html_style[], html_page_style[], html_controls[], html_script[];

#endif
