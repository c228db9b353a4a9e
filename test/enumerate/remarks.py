"""Reads from `--remarks` what became of each loop of a pack."""

import re

from .harness import Pack

REMARK = re.compile(r"^.*?:(\d+):\d+: remark: (.*)$", re.MULTILINE)


def remarks_by_body(pack: Pack, messages: str) -> list[list[str]]:
    """Lines count from the start of the body's function, so that packs compare."""
    remarks = REMARK.findall(messages)
    return [
        [
            f"{int(line) - span.start}: {text}"
            for line, text in remarks
            if int(line) in span
        ]
        for span in pack.spans
    ]


def is_vectorised(remarks: list[str]) -> bool:
    return any(re.search(r": loop (.*; )?vectorised", remark) for remark in remarks)
