"""Programs that were typed into a course site, which keeps them as HTML."""

from harness import Case

PAGE = '<!DOCTYPE html><html><head><title>S(1)</title><style>p {}</style></head><body>%s</body></html>'

# Each adds two numbers on the URM.
ADDERS = [
    "<p>J(2,3,5)<br>S(1)<br/>S(3)<BR />J(1,1,1)</p>",
    '<p dir="ltr" title="a > b">J(2,3,5)</p>\n  <p>S(1)&nbsp;</p><div><b>S</b>(3)</div><p>J&#40;1,1,1&#x29;</p>',
    "J(2,3,5)\nS(1)\nS(3)\nJ(1,1,1)",
    "<h1>Sheet 1: Ada</h1><p>Here it is:</p><pre>J(2,3,5)\nS(1)</pre>\n<pre>S(3)\nJ(1,1,1)</pre><p>Thanks</p>",
    '<ol start="0"><li>J(2,3,4)</li><li><p>S(1)</p></li><li>S(3)</li><li>J(1,1,0)</li></ol>',
    "<p>J(2,3,5)<br>S(1)<br><s>S(1)</s><!-- S(1)<br> --><br>S(3)<br>J(1,1,1)</p>",
    "<table><tr><td>1.</td><td>J(2,3,5)</td></tr><tr><td>2.</td><td>S(1)</td></tr></table>3. S(3)<br>4. J(1,1,1)",
]


class Typed(Case):
    def test_an_editors_markup_is_left_out(self):
        for body in ADDERS:
            with self.subTest(body):
                self.assertEqual(self.result("-m", "urm", self.write("a.html", PAGE % body), 20, 3), 23)

    def test_signs_and_scripts(self):
        body = "IF x<sub>1</sub> &lt; 10<sup>3</sup> THEN x0 &larr; x1 &times; 2 END<br>IF 5 < x1 THEN x0++ END"
        self.assertEqual(self.result("-m", "while", self.write("a.html", PAGE % body), 500), 1001)

    def test_an_error_names_the_line_that_was_typed(self):
        self.write("a.html", PAGE % "S(1)<br />\nS(1)<br />\nS(1) &weird;")
        self.refuses("check", "-m", "urm", "a.html", saying="a.html:3:6: error")

    def test_a_program_that_is_only_named_so_is_read_as_it_is(self):
        self.assertEqual(self.result("-m", "while", self.write("a.html", "IF x1 <x2 THEN x0 := 4 END"), 1, 2), 4)
