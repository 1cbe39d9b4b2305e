"""A file in another encoding, or pasted from slides, gives what the clean file gives."""

import codecs

from harness import EXAMPLES, Case

SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
FULL_WIDTH = {ord(mark): ord(mark) + 0xFEE0 for mark in "():,[]#;=@/"}

VARIANTS = {
    "UTF-8 with a BOM": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16 LE": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "UTF-16 BE": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 without a BOM": lambda text: text.encode("utf-16-le"),
    "Windows-1252": lambda text: text.replace(" ", "\u00a0").replace("-", "–").encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no final newline": lambda text: text.rstrip("\n"),
    "tabs and trailing blanks": lambda text: text.replace(" ", "\t").replace("\n", " \t\n"),
    "zero-width spaces": lambda text: text.replace(" ", "\u200b ").replace("\n", "\u200b\n"),
    "minus signs": lambda text: text.replace("-", "\u2212"),
    "subscript digits": lambda text: text.translate(SUBSCRIPTS),
    "full-width punctuation": lambda text: text.translate(FULL_WIDTH),
}


class Text(Case):
    def test_every_variant_runs_as_the_clean_file(self):
        for name, result in [
            ("mul.urm", "42"),
            ("mul.remuir", "42"),
            ("mul.homu", "42"),
            ("div.sic", "3"),
            ("mul.tiny", "42"),
            ("mul.rm", "42"),
            ("double.tm", "6"),
        ]:
            clean = self.report(EXAMPLES / name)
            self.assertEqual(clean["result"], result)
            for variant, change in VARIANTS.items():
                with self.subTest(name, variant=variant):
                    self.assertEqual(self.report(self.write(name, change((EXAMPLES / name).read_text()))), clean)

    def test_the_caret_lines_up_under_tabs_and_wide_characters(self):
        lines = self.rmkit("check", self.write("a.remuir", "漢字:\tinc q"), code=2).err.splitlines()
        self.assertEqual(lines[1:3], ["    漢字:   inc q", " " * 16 + "^"])

    def test_control_characters_never_reach_the_terminal(self):
        name = self.write("\x1b[2J.remuir", "a\x1b[31m\x07\x9b: decjz r0 b\x1b]0;x\x07\u202e\n")
        for command in ("run", "check", "trace", "debug", "graph", "test", "godel"):
            done = self.rmkit(
                *(["godel", "encode"] if command == "godel" else [command]), name, code=None, stdin="list\nb 0\nc\n"
            )
            self.assertIn("\\x1b", done.out + done.err)
            self.assertNotRegex(done.out + done.err, "[\x1b\x07\x9b\u202e]")
