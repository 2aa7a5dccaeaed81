"""Runs sparrow (`pip install spyrrow`) on a jagua-rs instance and prints its layout as JSON.

Usage: sparrow.py INSTANCE.json SECONDS THREADS SEED
"""

import json
import sys

import spyrrow


def main(path: str, seconds: int, threads: int, seed: int) -> None:
    with open(path, encoding="utf-8") as file:
        source = json.load(file)
    items = [
        spyrrow.Item(
            str(item["id"]),
            [tuple(point) for point in item["shape"]["data"]],
            item["demand"],
            item.get("allowed_orientations"),
        )
        for item in source["items"]
    ]
    instance = spyrrow.StripPackingInstance(source["name"], source["strip_height"], items)
    config = spyrrow.StripPackingConfig(
        early_termination=False, total_computation_time=seconds, num_workers=threads, seed=seed
    )
    solution = instance.solve(config)
    placements = [
        {"part": item.id, "x": item.translation[0], "y": item.translation[1], "rotation": item.rotation}
        for item in solution.placed_items
    ]
    json.dump({"length": solution.width, "placements": placements}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:5]))
