"""Has pandas and networkx write one small network, its readings and its angles in every way that they can.

The one argument is a folder. The files go to FOLDER/NAMING/CONTENT/, and FOLDER/NAMING/names.txt lists the agents'
names in the order of the constants below. RealWritersTest holds the same constants.
"""

import json
import pickle
import sys
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd

LINKS = [(0, 1), (1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (0, 5)]
READINGS = [90, 10, 20, 47, 5, 33]
HEADINGS = [0, 30, 70, 115, 140, 20]
NAMINGS = {
    # These are the row numbers in another order, so a reader that mixes the two up finds every agent.
    "numbers": [2, 0, 3, 5, 1, 4],
    "words": ["gate", "pump", "tank", "roof", "café", "well"],
    "spaces": ["north gate", "pump 1", "pump 2", "tank a", "café bar", "old well"],
    "some-spaces": ["north gate", "pump", "tank", "roof", "café", "well"],
    "tuples": [(0, 0), (0, 1), (1, 1), (1, 0), (2, 0), (2, 1)],
}


def text(make):
    return lambda path: path.write_text(make(), encoding="utf-8")


def as_json(make):
    return text(lambda: json.dumps(make()))


def graph_writers(graph):
    writers = {
        "adjlist": lambda path: nx.write_adjlist(graph, path),
        "multiline.adjlist": lambda path: nx.write_multiline_adjlist(graph, path),
        "multiline.txt": lambda path: nx.write_multiline_adjlist(graph, path),
        "adjlist.txt": lambda path: nx.write_adjlist(graph, path),
        "edgelist": lambda path: nx.write_edgelist(graph, path),
        "bare.edgelist": lambda path: nx.write_edgelist(graph, path, data=False),
        "comma.edgelist": lambda path: nx.write_edgelist(graph, path, delimiter=","),
        "tab.edgelist": lambda path: nx.write_edgelist(graph, path, delimiter="\t"),
        "weighted.edgelist": lambda path: nx.write_weighted_edgelist(graph, path),
        "gml": lambda path: nx.write_gml(graph, path, stringizer=str),
        "graphml": lambda path: nx.write_graphml(graph, path),
        "gexf": lambda path: nx.write_gexf(graph, path),
        "net": lambda path: nx.write_pajek(graph, path),
        "nameless.g6": lambda path: nx.write_graph6(graph, str(path)),
        "nameless.s6": lambda path: nx.write_sparse6(graph, str(path)),
        "agraph.dot": lambda path: nx.nx_agraph.write_dot(graph, str(path)),
        "pydot.dot": lambda path: nx.nx_pydot.write_dot(graph, path),
        "pickle": lambda path: path.write_bytes(pickle.dumps(graph)),
        "node-link.json": as_json(lambda: nx.node_link_data(graph)),
        "adjacency.json": as_json(lambda: nx.adjacency_data(graph)),
        "cytoscape.json": as_json(lambda: nx.cytoscape_data(graph)),
        "pairs.json": as_json(lambda: list(graph.edges)),
        "triples.json": as_json(lambda: list(graph.edges(data=True))),
        "lists.json": as_json(lambda: nx.to_dict_of_lists(graph)),
        "dicts.json": as_json(lambda: nx.to_dict_of_dicts(graph)),
        "printed-edges.txt": text(lambda: str(graph.edges)),
        "printed-lists.txt": text(lambda: str(nx.to_dict_of_lists(graph))),
        "nameless.txt": lambda path: np.savetxt(path, nx.to_numpy_array(graph)),
        "nameless-printed.txt": text(lambda: str(nx.to_numpy_array(graph))),
        "nameless-repr.txt": text(lambda: repr(nx.to_numpy_array(graph, dtype=np.int8))),
        "nameless.npy": lambda path: np.save(path, nx.to_numpy_array(graph)),
    }
    if hasattr(nx, "jit_data"):
        writers["jit.json"] = text(lambda: nx.jit_data(graph))
    return writers


def table_writers(table, index_matters):
    writers = {
        "csv": table.to_csv,
        "tsv": lambda path: table.to_csv(path, sep="\t"),
        "xlsx": table.to_excel,
        "txt": text(table.to_string),
        "md": text(table.to_markdown),
        "tex": text(table.to_latex),
        "pickle": table.to_pickle,
    }
    orients = ["split", "index", "table"]
    if isinstance(table, pd.DataFrame):
        orients.append("columns")
        writers.update(html=table.to_html, xml=table.to_xml, dta=table.to_stata)
    if not index_matters:
        orients += ["records", "values"]
        writers.update({
            "bare.csv": lambda path: table.to_csv(path, index=False),
            "bare.xlsx": lambda path: table.to_excel(path, index=False),
            "bare.txt": text(lambda: table.to_string(index=False)),
            "bare-split.json": lambda path: table.to_json(path, orient="split", index=False),
            "bare-table.json": lambda path: table.to_json(path, orient="table", index=False),
            "jsonl": lambda path: table.to_json(path, orient="records", lines=True),
            "list.json": as_json(lambda: table.to_dict("list")),
        })
    for orient in orients:
        writers[orient + ".json"] = lambda path, orient=orient: table.to_json(path, orient=orient)
    return writers


def write(folder, stem, writers):
    folder.mkdir(parents=True, exist_ok=True)
    for ending, writer in writers.items():
        path = folder / f"{stem}.{ending}"
        try:
            writer(path)
        except (TypeError, ValueError, KeyError, NotImplementedError, nx.NetworkXError):
            # Not every writer takes every kind of name.
            path.unlink(missing_ok=True)


def write_table(folder, stem, table, index_matters=False):
    write(folder, stem, table_writers(table, index_matters))
    write(folder, stem + "-shuffled", table_writers(table.sample(frac=1, random_state=7), index_matters))


def write_all(folder, names):
    folder.mkdir(parents=True)
    (folder / "names.txt").write_text("".join(f"{name}\n" for name in names), encoding="utf-8")
    graph = nx.Graph()
    graph.add_nodes_from(names)
    graph.add_edges_from((names[a], names[b]) for a, b in LINKS)
    weighted = graph.copy()
    for number, (a, b) in enumerate(weighted.edges):
        weighted[a][b]["weight"] = number + 1
    write(folder / "network", "graph", graph_writers(graph))
    write(folder / "network", "weighted", graph_writers(weighted))
    write_table(folder / "network", "links", nx.to_pandas_edgelist(weighted))
    write_table(folder / "network", "unheaded", pd.DataFrame(list(graph.edges)))
    write_table(folder / "network", "matrix", nx.to_pandas_adjacency(graph, dtype=int), True)

    frame = pd.DataFrame({"sensor": names, "temp": READINGS})
    write_table(folder / "readings", "frame", frame)
    write_table(folder / "readings", "place", frame.rename(columns={"sensor": "place"}))
    write_table(folder / "readings", "indexed", frame.set_index("sensor"), True)
    write_table(folder / "readings", "unnamed-index", frame.set_index("sensor").rename_axis(None), True)
    write_table(folder / "readings", "series", frame.set_index("sensor")["temp"], True)
    write_table(folder / "readings", "unnamed-series", pd.Series(READINGS, index=names), True)

    rows = [(names[a], names[b], HEADINGS[b] - HEADINGS[a]) for a, b in LINKS]
    write_table(folder / "angles", "angles", pd.DataFrame(rows, columns=["from", "to", "degrees"]))
    headings = pd.DataFrame({"camera": names, "degrees": HEADINGS})
    write_table(folder / "headings", "frame", headings)
    write_table(folder / "headings", "series", headings.set_index("camera")["degrees"], True)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for naming, agents in NAMINGS.items():
        write_all(Path(sys.argv[1]) / naming, agents)
