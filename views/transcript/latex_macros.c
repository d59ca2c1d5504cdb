// The macros of the LaTeX files. Their names clash with no package's, and a document may define
// them first to restyle them.
#include "views/transcript/latex.h"

// A group is needed if the body uses its first name.
static const struct {
    const char *name, *definitions;
} macros[] = {
    {"\\dlAscii", "\\providecommand{\\dlAscii}[1]{{\\normalfont\\ttfamily\\char#1}}\n"},
    {"\\dlCyrillic", "\\font\\dlCyrillicFont=wncyi10\n"
                     "\\providecommand{\\dlCyrillic}[1]{{\\dlCyrillicFont\\char#1\\kern0pt}}\n"},
    {"\\dlUnicode",
     "% A character that these fonts lack, by its code point.\n"
     "\\providecommand{\\dlUnicode}[1]{{\\fboxsep=1pt\\fbox{\\normalfont\\tiny U+#1}}}\n"},
    {"\\dlColumns",
     "% \\dlColumns{width of the numbers}{of the types}, \\dlRow{number}{type}{formula}{reason}\n"
     "\\providecommand{\\dlColumns}[2]{\\def\\dlNumberWidth{#1}\\def\\dlTypeWidth{#2}}\n"
     "\\providecommand{\\dlNoted}[2]{\\parfillskip=0pt\\rightskip=0pt plus 1fil\\hangindent=2em\n"
     "  "
     "\\noindent#1\\nobreak\\hfill\\penalty0\\quad\\null\\nobreak\\hfill{\\footnotesize#2}\\par}\n"
     "\\providecommand{\\dlRow}[4]{\\par{\\parskip=1pt\\leftskip=\\dimexpr\\dlNumberWidth+"
     "\\dlTypeWidth\\relax\n"
     "  "
     "\\dlNoted{\\llap{\\makebox[\\dlNumberWidth][r]{\\ifx\\relax#1\\relax\\else(#1)\\fi\\quad}%\n"
     "    \\makebox[\\dlTypeWidth][l]{\\footnotesize#2}}\\strut#3}{#4}}}\n"},
    {"\\dlInset", "% \\dlInset{depth}{sentence}{reason}\n"
                  "\\providecommand{\\dlInset}[3]{\\par{\\parskip=0pt\n"
                  "  "
                  "\\leftskip=\\dimexpr\\dlNumberWidth+\\dlTypeWidth+1.5em*(#1+1)\\relax\\dlNoted{"
                  "\\strut#2}{#3}}}\n"},
    {"\\dlElement",
     "% \\dlElement{depth}{text}\n"
     "\\providecommand{\\dlElement}[2]{\\par{\\raggedright\\leftskip=\\dimexpr1.5em*#1\\relax\n"
     "  \\hangindent=3em\\noindent\\strut#2\\par}}\n"},
    {"\\dlLine",
     "% \\dlLine{\\dlCell{least width in characters}{text}...}\n"
     "\\providecommand{\\dlLine}[1]{\\par{\\raggedright\\parskip=0pt\\hangindent="
     "4em\\noindent\\strut#1\\par}}\n"
     "\\providecommand{\\dlCell}[2]{{\\setbox0\\hbox{#2\\ifx\\relax#2\\relax\\else\\enspace\\fi}%\n"
     "  "
     "\\dimen0=\\dimexpr0.48em*#1-\\wd0\\relax\\unhbox0\\ifdim\\dimen0>0pt\\kern\\dimen0\\fi}}\n"},
    {"\\dlFigure",
     "% \\dlInfer{rule}{premise \\dlAnd premise}{conclusion}\n"
     "\\providecommand{\\dlNumber}[1]{{\\footnotesize(#1)}}\n"
     "\\providecommand{\\dlAnd}{\\hskip1.5em\\relax}\n"
     "\\providecommand{\\dlInfer}[3]{\\begingroup\n"
     "  \\setbox0\\hbox{\\strut#2}\\setbox2\\hbox{\\strut#3}%\n"
     "  \\dimen0=\\ifdim\\wd0>\\wd2 \\wd0\\else\\wd2\\fi\n"
     "  \\hbox{\\vbox{\\offinterlineskip\\hbox "
     "to\\dimen0{\\hss\\box0\\hss}\\kern3pt\\hrule\\kern1pt\n"
     "    \\hbox to\\dimen0{\\hss\\box2\\hss}}\\raise7.5pt\\hbox{\\scriptsize\\,#1}}\\endgroup}\n"
     "\\providecommand{\\dlDerived}[1]{\\vbox{\\offinterlineskip\\halign{\\hfil##\\hfil\\cr\n"
     "  $\\vdots$\\cr\\noalign{\\kern2pt}\\strut#1\\cr}}}\n"
     "\\providecommand{\\dlFigure}[1]{\\par{\\sbox8{\\small#1}\\noindent\\makebox[\\linewidth]{%\n"
     "  "
     "\\ifdim\\wd8>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox8}\\else\\usebox8\\fi}\\par}"
     "\\bigskip}\n"},
};

Status latex_wrap(const Transcript *transcript, const char *head, const Buffer *body, Buffer *out) {
    const bool fragment = transcript->options.fragment;
    TRY(body->status);
    buffer_put(
        out, fragment
                 ? "% Written by dlrepl, to be pasted or \\input. It needs amssymb and graphicx.\n"
                 : head);
    for (size_t i = 0; i < COUNT_OF(macros); i++)
        if (strstr(buffer_string(body), macros[i].name))
            buffer_put(out, macros[i].definitions);
    buffer_put(out, fragment ? "\n" : "\n\\begin{document}\n");
    buffer_add(out, body->bytes, body->length);
    buffer_put(out, fragment ? "" : "\\end{document}\n");
    return out->status;
}
