"""Prints pandas' version, and then the count and the mean of each column of a log by room."""

import sys

import pandas

COLUMNS = ["temperature", "humidity"]
groups = pandas.read_csv(sys.argv[1]).groupby("room")[COLUMNS].agg(["count", "mean"])
print(pandas.__version__)
for column in COLUMNS:
    for room, count, mean in groups[column].itertuples():
        print(room, column, count, mean, sep=",")
