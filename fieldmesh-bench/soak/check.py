#!/usr/bin/env python3
"""Judges the journal of a soak. It shares no code with Fieldmesh.

Every second a member is given a reading with two values: the number of that tick, in a column that is its alone, and a
level that follows from its name and the tick. So a result shows which reading of each member it holds, and from those
the sum of the levels is known.
"""

import json
import statistics
import sys
import zlib
from collections import defaultdict
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

MOST_BYTES = 80e6
MOST_GROWTH_BYTES = 2e6
# A reading is timed when it is written, and a member that is starting or starved reads it later.
READING_DELAY_SECONDS = 2
CLOCK_SLACK_SECONDS = 0.05
# Above this loss, in percent, lines must be right but need not be complete.
MOST_LOSS_TO_HEAL = 10


def level(name, tick):
    return Decimal(zlib.crc32(f"{name} {tick}".encode()) % 200_001 - 100_000).scaleb(-2)


def began(line):
    return datetime.fromisoformat(line["time"].replace("Z", "+00:00")).timestamp()


def faults_of_result(line, printer, fleet, written):
    members = line["members"]
    if printer not in members or members != sorted(set(members) & set(fleet["names"])) or line["agents"] != len(members):
        yield "its list of members is unsound"
    columns = {column["name"]: column for column in line["columns"]}
    expected = {name: [] for name in fleet["names"] + ["level"]}
    for name in members:
        if name in columns and columns[name]["count"] > 0:
            tick = int(columns[name]["sum"])
            expected[name].append(tick)
            expected["level"].append(level(name, tick))
            age = began(line) - written[name].get(tick, float("inf"))
            if not -CLOCK_SLACK_SECONDS <= age <= fleet["max_age"] + READING_DELAY_SECONDS:
                yield f"the reading of {name} is {age:.2f} s old"
    if list(columns) != list(expected):
        yield "it has other columns"
        return
    for name, values in expected.items():
        column = columns[name]
        if not values:
            right = [column[key] for key in ("count", "sum", "mean", "mean_exact")] == [0, None, None, None]
        else:
            mean = Fraction(sum(values)) / len(values)
            right = (
                column["count"] == len(values)
                and Decimal(column["sum"]) == sum(values)
                and Fraction(column["mean_exact"]) == mean
                and abs(column["mean"] - mean) <= abs(mean) * 1e-15
            )
        if not right:
            yield f"the column {name} is wrong"


def faults_of_lines(journal):
    written = defaultdict(dict)
    for reading in journal["reading"]:
        written[reading["member"]][reading["tick"]] = reading["at"]
    seen = set()
    for entry in journal["line"]:
        line, printer = entry["line"], entry["member"]
        found = [] if "reason" in line else list(faults_of_result(line, printer, journal["fleet"][0], written))
        if (printer, line["epoch"]) in seen:
            found.append("it is the second for its epoch")
        seen.add((printer, line["epoch"]))
        yield from (f"{printer}, epoch {line['epoch']}: {fault}" for fault in found)


def faults_of_phase(phase, journal):
    """No result may cross a cut, and in the last third of a phase every member must count all of its part."""
    start = phase["at"]
    end = min(change["at"] for change in journal["changing"] if change["at"] > start)
    part_of = {name: part for part in phase["parts"] for name in part}
    entries = [entry for entry in journal["line"] if began(entry["line"]) > start and entry["at"] < end]
    whole = defaultdict(list)
    for entry in entries:
        line, part = entry["line"], part_of.get(entry["member"], [])
        if not any({entry["member"], *line.get("members", [])} <= set(reach) for reach in phase["reach"]):
            yield f"{entry['member']}, epoch {line['epoch']}: it names a member that it could not reach"
        elif line.get("members") == part and line["columns"][-1]["count"] == len(part):
            whole[entry["member"]].append(entry["at"])
    for name in part_of if phase["loss"] <= MOST_LOSS_TO_HEAL else []:
        if not any(at > end - (end - start) / 3 for at in whole[name]):
            yield f"{name} did not count all of its part late in the phase \"{phase['name']}\""
    healed = f"{max(times[0] for times in map(whole.get, part_of)) - start:.1f} s" if all(map(whole.get, part_of)) else "never"
    results = sum("reason" not in entry["line"] for entry in entries)
    print(f"{phase['name']:<22}{len(entries):>7}{results:>9}{sum(map(len, whole.values())):>12}{healed:>15}")


def faults_of_memory(journal):
    """Growth is from the sixth tenth of the run to the last, since classes are loaded and compiled at first."""
    samples = defaultdict(list)
    for sample in journal["memory"]:
        samples[sample["member"], sample["process"]].append(sample["bytes"])
    longest = max(map(len, samples.values()))
    tenth = longest // 10
    growths = []
    for (name, _), sizes in samples.items():
        if max(sizes) > MOST_BYTES:
            yield f"{name} took {max(sizes) / 1e6:.1f} MB"
        if len(sizes) == longest:
            growths.append(statistics.median(sizes[-tenth:]) - statistics.median(sizes[5 * tenth : 6 * tenth]))
            if growths[-1] > MOST_GROWTH_BYTES:
                yield f"{name} grew by {growths[-1] / 1e6:.1f} MB"
    peak = max(map(max, samples.values()))
    print(f"Resident memory was at most {peak / 1e6:.1f} MB, and grew by at most {max(growths) / 1e6:.1f} MB in the second half.")


def report(folder):
    """Prints the verdict, and returns the exit code."""
    journal = defaultdict(list)
    for text in (folder / "journal.jsonl").read_text().splitlines():
        entry = json.loads(text)
        if entry["kind"] == "line":
            entry["line"] = json.loads(entry["text"])
        journal[entry["kind"]].append(entry)
    faults = list(faults_of_lines(journal))
    print(f"{'Phase':<22}{'Lines':>7}{'Results':>9}{'Whole part':>12}{'Whole after':>15}")
    for phase in journal["phase"]:
        faults += faults_of_phase(phase, journal)
    faults += faults_of_memory(journal)
    stopped = {end["member"] for end in journal["exit"] if end["code"] == 0}
    faults += [f"{name} did not stop with the exit code 0" for name in journal["fleet"][0]["names"] if name not in stopped]
    for fault in faults:
        print("FAULT:", fault)
    print(f"Checked {len(journal['line'])} lines, and found {len(faults)} faults.")
    return 1 if faults else 0


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: check.py FOLDER")
    sys.exit(report(Path(sys.argv[1])))
