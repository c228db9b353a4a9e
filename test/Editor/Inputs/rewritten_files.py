"""A file that is rewritten keeps its form: rewritten_files.py LILAC."""

import resource
import subprocess
import sys
from pathlib import Path

LILAC = sys.argv[1]
CHANGES = {
    "fmt": ("# caf\u00e9\nprint  1+2\n", "# caf\u00e9\nprint 1 + 2\n"),
    "fix": ("# caf\u00e9\nprint Hi there\n", '# caf\u00e9\nprint "Hi there"\n'),
}
FORMS = [("", "utf-8"), ("", "cp1252")] + [
    ("\ufeff", encoding) for encoding in ("utf-8", "utf-16-le", "utf-16-be")
]
file, link = Path("real.elang"), Path("link.elang")
link.symlink_to(file)


def forbid_writing():
    resource.setrlimit(resource.RLIMIT_FSIZE, (4, 4))


for command, texts in CHANGES.items():
    for mark, encoding in FORMS:
        for end in "\n", "\r\n", "\r":
            old, new = ((mark + t.replace("\n", end)).encode(encoding) for t in texts)
            file.write_bytes(old)
            file.chmod(0o751)
            subprocess.run([LILAC, command, link], check=True, capture_output=True)
            assert file.read_bytes() == new, (command, encoding, end)
            assert link.is_symlink() and file.stat().st_mode & 0o777 == 0o751

    before = file.stat().st_ino
    subprocess.run([LILAC, command, file], check=True)
    assert file.stat().st_ino == before, "a file that stays the same was replaced"

    file.write_bytes(old)
    failed = subprocess.run(
        [LILAC, command, file], preexec_fn=forbid_writing, capture_output=True
    )
    assert failed.returncode == 1 and b"cannot write" in failed.stderr
    assert file.read_bytes() == old
