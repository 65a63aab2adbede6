"""Time and peak memory of `read_log` on notional sortie logs: python benchmarks/logs.py"""

import random
import tempfile
import time
from collections.abc import Iterator
from multiprocessing import get_context
from pathlib import Path

from mtbfkit.display import Table
from mtbfkit.logs import read_log

CASES = [("csv", 10_000), ("csv", 100_000), ("csv", 1_000_000), ("xlsx", 100_000)]


def sorties(count: int) -> Iterator[list[object]]:
    draw = random.Random(1)
    yield ["Date", "Tail number", "Flight hours", "Failures"]
    for _ in range(count):
        hours, failures = draw.randint(50, 900) / 100, int(draw.random() < 0.05)
        yield ["2026-03-02", f"SD-{draw.randint(1, 20):02}", hours, failures]


def write(path: Path, count: int) -> None:
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8") as file:
            file.writelines(",".join(map(str, row)) + "\n" for row in sorties(count))
        return
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in sorties(count):
        sheet.append(row)
    book.save(path)


def peak_megabytes() -> float | None:
    """Give this process's peak resident memory, where the system reports it as Linux does."""
    status = Path("/proc/self/status")
    if not status.exists():
        return None
    return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def measure(path: Path) -> list[str]:
    before = peak_megabytes()
    clock, processor = time.perf_counter(), time.process_time()
    read_log(path)
    seconds = [time.perf_counter() - clock, time.process_time() - processor]
    after = peak_megabytes()
    memory = f"{after - before:.0f}" if before and after else "not known"
    return [*(f"{each:.2f}" for each in seconds), memory]


def main() -> None:
    results = []
    with tempfile.TemporaryDirectory() as folder:
        for kind, count in CASES:
            path = Path(folder, f"log.{kind}")
            write(path, count)
            # A new process each time, so that one case's peak does not hide the next one's.
            with get_context("spawn").Pool(1) as pool:
                figures = pool.apply(measure, (path,))
            results.append([kind, f"{count:,}", f"{path.stat().st_size / 1e6:.1f}", *figures])
    print(Table(["Format", "Rows", "File MB", "Seconds", "CPU seconds", "Peak MB added"], results))


if __name__ == "__main__":
    main()
