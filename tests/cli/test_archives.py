"""mark, on archives: a bad one costs its owner a remark, and nobody else anything."""

import gzip
import io
import json
import os
import subprocess
import tarfile
import zipfile

from school import ADD, MUL, MUL_BY_ADD, PRED, School

METADATA = """---
submission_1:
  :submitters:
  - :name: "Zo\\xEB O'Hara"
    :sid: '007'
    :email: zoe@example.org
  - :name: Bo
    :sid:
    :email: bo@example.org
  :history:
  - :submitters:
    - :name: Nobody
submission_2:
  :created_at: &when 2026-10-01 12:00:00.000000000 Z
  :updated_at: *when
  :submitters:
  - :name: Cy
    :sid: 3
"""


def zipped(files, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()


def tarred(files, compression="gz"):
    """A content of the form (type, target) makes a link."""
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode=f"w:{compression}") as archive:
        for name, content in files.items():
            info = tarfile.TarInfo(name)
            if isinstance(content, tuple):
                info.type, info.linkname, content = *content, ""
            info.size = len(content)
            archive.addfile(info, io.BytesIO(content.encode()))
    return out.getvalue()


def encrypted(content):
    """Only the flags say so, which is all that a reader without the password can see."""
    data = bytearray(content)
    for magic, offset in ((b"PK\3\4", 6), (b"PK\1\2", 8)):
        data[data.index(magic) + offset] |= 1
    return bytes(data)


def nested(depth):
    return zipped({"in.zip": nested(depth - 1)} if depth > 1 else {"mul.urm": MUL})


def moodle(number, name):
    return f"S{number}_{number}_assignsubmission_file/{name}"


class Archives(School):
    def test_archives_in_archives(self):
        download = zipped({
            moodle(1, "w.zip"): zipped({"w\\MUL.URM": MUL_BY_ADD, "w\\add.urm": ADD, "__MACOSX/w/._MUL.URM": "\0\5"}),
            moodle(2, "w.tar.gz"): tarred({"./mul.urm": MUL, "../../pred.loop": PRED}),
            moodle(3, "w.tar.xz"): tarred({"mul.urm": MUL}, "xz"),
            moodle(4, "mul.urm.gz"): gzip.compress(MUL.encode()),
            moodle(5, "w.zip"): nested(3),
            moodle(6, "mul.docx"): zipped({"mul.urm": MUL}),
        })
        points = [(4, 0), (4, 2), (4, 0), (4, 0), (4, 0), (0, 0)]
        rows = [(f"S{n}", str(n), *each) for n, each in enumerate(points, 1)]
        self.write("all.zip", download)
        self.write("twice.zip", zipped({"all.zip": download}))
        self.write("folder/all.zip", download)
        before = sorted(self.folder.rglob("*"))
        for name in ("all.zip", "twice.zip", "folder"):
            self.assertEqual(self.points(download=name), rows)
        self.assertEqual(sorted(self.folder.rglob("*")), before)

    def test_an_archive_for_each_student(self):
        self.hand_in({"ann.zip": zipped({"work/mul.urm": MUL})})
        self.assertEqual(self.points(), [("ann", None, 4, 0)])
        self.hand_in({"bo.tar.gz": tarred({"pred.loop": PRED})})
        self.assertEqual(self.points(), [("ann", None, 4, 0), ("bo", None, 0, 2)])

    def test_a_bad_archive_costs_only_its_owner(self):
        good = zipped({"mul.urm": MUL})
        bad = [
            ("w.zip", good[:-30], "w.zip is damaged"),
            ("w.zip", b"", "w.zip is damaged"),
            ("w.zip", zipped({"mul.urm": MUL}, zipfile.ZIP_STORED).replace(b"T(5,1)", b"T(5,1 "), "is damaged"),
            ("w.zip", encrypted(good), "w.zip is encrypted"),
            ("w.zip", nested(4), "too deeply nested"),
            ("w.zip", zipped({"mul.urm": MUL + " " * (40 << 20)}), "larger than 1 MiB"),
            ("w.zip", zipped({f"{n}.zip": zipped({"a": bytes(1 << 20)}) for n in range(300)}), "limit of 256 MiB"),
            ("w.zip", zipped({f"{n}": "" for n in range(21000)}), "limit of 20000 files"),
            ("w.tgz", tarred({"mul.urm": (tarfile.SYMTYPE, "../../S0_0_assignsubmission_file/mul.urm")}), "a link"),
            ("w.tgz", tarred({"mul.urm": (tarfile.LNKTYPE, "other")}), "a link"),
        ]
        files = {moodle(n + 1, name): content for n, (name, content, _) in enumerate(bad)}
        files |= {moodle(0, "mul.urm"): MUL, moodle(99, "w.zip"): good, moodle(1, "pred.loop"): PRED}
        rows = self.students(download=self.write("all.zip", zipped(files)))
        self.assertEqual([row["total"] for row in rows], [4, 2] + (len(bad) - 1) * [0] + [4])
        for row, (_, _, remark) in zip(rows[1:], bad):
            self.assertIn(remark, " ".join(row["remarks"]))
            self.assertEqual((row["exercises"][0]["status"], row["look"]), ("unreadable", True))

    def test_what_follows_an_encrypted_file_or_an_endless_name_is_read(self):
        self.hand_in({"a/w.zip": encrypted(zipped({"pred.loop": PRED, "-1" * 15000 + ".urm": ADD, "mul.urm": MUL})),
                      "b/x": ""})
        row = self.students()[0]
        self.assertEqual((row["total"], row["look"]), (4, True))
        self.assertLess(len("".join(row["remarks"])), 1000)

    def test_a_damaged_file_in_the_download_costs_only_its_owner(self):
        data = bytearray(zipped({"a/mul.urm": MUL, "b/mul.urm": MUL, "c/mul.urm": MUL}))
        start = data.index(b"b/mul.urm") + len("b/mul.urm")
        data[start:start + 4] = b"\xff" * 4
        rows = self.students(download=self.write("all.zip", bytes(data)))
        self.assertEqual([row["total"] for row in rows], [4, 0, 4])
        self.assertIn("damaged", rows[1]["remarks"][0])

    def test_a_download_that_cannot_be_read_whole_is_refused(self):
        files = {f"s{n}/mul.urm": MUL + f"# {os.urandom(500).hex()}" for n in range(200)}
        for name, content, cause in [
            ("a.zip", zipped(files)[:20000], "damaged"),
            ("a.tgz", tarred(files)[:80000], "damaged"),
            ("a.zip", encrypted(zipped({"s/mul.urm": MUL})), "encrypted"),
            ("mul.urm", MUL, "neither a folder nor an archive"),
        ]:
            self.refuses("mark", "s.md", self.write(name, content), saying=cause)
        self.refuses("mark", "s.md", self.write("a.zip", zipped(files)), "-o", "a.zip", saying="will not replace")

    def test_names_in_any_encoding_and_any_locale(self):
        files = {"Zoë/mul.urm": MUL, "J__rg/mul.urm": MUL, "M_ller/mul.urm": MUL}
        unmarked = zipped(files).replace(b"J__rg", "Jörg".encode()).replace(b"M_ller", "Müller".encode("cp437"))
        self.write("a.zip", unmarked)
        done = self.rmkit("mark", "s.md", "a.zip", "--format", "csv", "--feedback", "f.zip", env={"LC_ALL": "C"})
        self.assertEqual([line.split(",")[0] for line in done.out.splitlines()[1:]], ["Jörg", "Müller", "Zoë"])
        with zipfile.ZipFile(self.folder / "f.zip") as feedback:
            self.assertIn("Zoë: 4 of 6 points", feedback.read("Zoë.txt").decode())

    def test_libarchive_is_loaded_only_for_an_archive(self):
        env = os.environ | {"LD_LIBRARY_PATH": str(self.folder)}
        self.write("libarchive.so.13", "a program that is linked to this cannot start")
        self.hand_in({"ann/mul.urm": MUL, "bo/w.zip": zipped({"mul.urm": MUL})})
        self.assertEqual(self.rmkit("run", "--result", "d/ann/mul.urm", 6, 7, env=env).out, "42\n")
        subprocess.run(["cc", "-shared", "-x", "c", os.devnull, "-o", self.folder / "libarchive.so.13"], check=True)
        ann, bo = json.loads(self.rmkit("mark", "s.md", "d", "--format", "json", env=env).out)["students"]
        self.assertEqual([row["exercises"][0]["points"] for row in (ann, bo)], [4, 0])
        self.assertTrue(bo["look"])
        cause = "libarchive cannot be loaded"
        self.refuses("mark", "s.md", self.write("a.zip", zipped({"ann/mul.urm": MUL})), saying=cause, env=env)
        self.refuses("mark", "s.md", "d", "--feedback", "f.zip", saying=cause, env=env)

    def test_gradescope_names_its_submitters(self):
        files = {"submission_1/mul.urm": MUL, "submission_2/pred.loop": PRED, "submission_3/mul.urm": MUL}
        export = {f"assignment_9_export/{name}": content for name, content in files.items()}
        expected = [("Bo", None, 4, 0), ("Cy", "3", 0, 2), ("submission_3", None, 4, 0), ("Zoë O'Hara", "007", 4, 0)]
        for folder in ("assignment_9_export/", ""):
            self.write("a.zip", zipped(export | {folder + "submission_metadata.yml": METADATA}))
            self.assertEqual(self.points(download="a.zip"), expected)
        self.assertEqual([row["look"] for row in self.students(download="a.zip")], [False, False, True, False])
        self.write("a.zip", zipped({"submission_1/mul.urm": MUL, "submission_metadata.yml": METADATA}))
        self.assertEqual([(row["name"], row["look"]) for row in self.students(download="a.zip")][1], ("Cy", True))
        self.write("a.zip", zipped(export | {"submission_metadata.yml": "a: [\n"}))
        self.assertIn("submission_metadata.yml:2", self.rmkit("mark", "s.md", "a.zip").err)
