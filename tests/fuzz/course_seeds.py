"""Writes a first corpus for course.c to the folder that is named, from the tests of marking."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "cli"))


def seeds():
    import school
    import test_archives as archives
    import test_downloads as downloads
    import test_rosters as rosters
    import test_sheets
    import test_typed

    def own(text):
        return text.replace("mul.urm", "b.urm").replace("pred.loop", "a.loop")

    yield "s" + school.SHEET
    yield from ("s" + school.exercise(block) for block, _, _ in test_sheets.MISTAKES)
    yield from ("n" + own("\n".join(files)) for files, _ in downloads.LAYOUTS.values())
    yield from ("t" + body for body in test_typed.ADDERS)
    yield from (choice + own(downloads.HAND_IN % "Ada") for choice in "th")
    yield "b" + downloads.RECEIPT % ("u", "a.loop\nx0 := x1\nb\nS(1)")
    yield "y" + archives.METADATA
    yield from ("r" + text for text in (rosters.WORKSHEET.replace("6.00", "2"), rosters.GRADEBOOK.replace("6.00", "2"),
                                        "name;email\nBo;b@c\n", "Bo\n"))
    files = {"b.urm": "S(1)", "w.zip": archives.zipped({"a.loop": "x0 := x1"})}
    yield from (b"z" + content for content in (archives.zipped(files), archives.tarred({"b.urm": "S(1)"})))


for number, seed in enumerate(seeds()):
    Path(sys.argv[1], f"seed-{number}").write_bytes(seed if isinstance(seed, bytes) else seed.encode())
