"""The playground command, with a stand-in for the built page. The page's own tests are in playground/tests."""

import json
import os
import shutil
import subprocess

from harness import EXAMPLES, Case

SLOT = '<script id="given" type="application/json">'


class Playground(Case):
    def setUp(self):
        super().setUp()
        self.write("blank.html", f"before{SLOT}[]</script>after")

    def make(self, *words, code=0):
        return self.rmkit("playground", *words, code=code, env={"RMKIT_PLAYGROUND": "blank.html"})

    def test_files_go_in_as_text(self):
        text = "s 0 # </script><!-- é\n"
        self.write("a.urm", text.replace("\n", "\r\n").encode("utf-16"))
        before, given, after = self.make("a.urm").out.replace(SLOT, "</script>").split("</script>")
        self.assertEqual((before, json.loads(given), after), ("before", [{"name": "a.urm", "text": text}], "after"))
        self.assertNotIn("<", given)

    def test_what_cannot_go_in(self):
        self.write("add.urm", "s 0")
        self.write("a.bin", bytes([8, 0, 1, 255]))
        self.assertIn("same name", self.make("add.urm", EXAMPLES / "add.urm", code=2).err)
        self.assertIn("rmkit disasm", self.make("a.bin", code=2).err)
        self.assertIn("lost.urm", self.make("lost.urm", code=2).err)
        self.make("add.urm", "-o", "add.urm", code=2)
        self.assertEqual(self.rmkit("run", "add.urm", "--result").out, "1\n")

    def test_a_build_without_it_says_how_to_get_it(self):
        alone = shutil.copy(os.environ["RMKIT"], self.folder)
        done = subprocess.run([alone, "playground"], capture_output=True, text=True)
        self.assertEqual(done.returncode, 2)
        self.assertIn("-Dplayground=true", done.stderr)
