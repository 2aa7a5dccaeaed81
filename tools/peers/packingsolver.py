"""Runs PackingSolver (`pip install packingsolver`, Python 3.12 or later) on a job of plain rectangles.

Usage: packingsolver.py SECONDS < JOB.json

The job is a resolved Lamiera job in whole numbers. With `guillotine` it goes to the `rectangleguillotine` solver, which
may begin in either direction and trim parts freely, and otherwise to `rectangle`. Each better complete solution is
printed at once as a line of JSON, so that a crash loses only the rest of the search.
"""

import json
import os
import sys

# The wheel has this file's name, so this folder must not be searched.
sys.path = [path for path in sys.path if os.path.realpath(path) != os.path.dirname(os.path.realpath(__file__))]

from packingsolver import LinearProgrammingSolver, Objective, rectangle, rectangleguillotine  # noqa: E402


def build(solver, job):
    builder = solver.InstanceBuilder()
    sheets = job["sheets"]
    builder.set_objective(Objective.VariableSizedBinPacking if len(sheets) > 1 else Objective.BinPacking)
    copies = sum(part["quantity"] for part in job["parts"])
    for sheet in sheets:
        builder.add_bin_type(
            sheet["width"], sheet["height"], cost=sheet.get("price"), copies=sheet.get("quantity", copies)
        )
    for part in job["parts"]:
        turns = any(angle % 180 for angle in part["rotations"])
        builder.add_item_type(part["width"], part["height"], oriented=not turns, copies=part["quantity"])
    if solver is rectangleguillotine:
        rules = {} if job["guillotine"] is True else job["guillotine"]
        builder.set_cut_type(solver.CutType.NonExact)
        builder.set_first_stage_orientation(solver.CutOrientation.Any)
        builder.set_cut_thickness(rules.get("kerf", 0))
        if "stages" in rules:
            builder.set_number_of_stages(rules["stages"])
        else:
            builder.set_number_of_stages_unlimited()
    return builder.build()


def poses(solver, job, sheet):
    """Each copy as its part's index, x, y, and whether it is turned."""
    if solver is rectangle:
        return [[item.item_type_id, item.x, item.y, item.rotate] for item in sheet.items]
    return [
        [node.item_type_id, node.l, node.b, node.r - node.l != job["parts"][node.item_type_id]["width"]]
        for node in sheet.nodes
        if node.item_type_id >= 0 and node.f >= 0 and not node.children
    ]


def main(seconds: float) -> None:
    job = json.load(sys.stdin)
    solver = rectangleguillotine if job.get("guillotine") else rectangle

    def report(output) -> None:
        solution = output.solution
        if not solution.full():
            return
        sheets = [solution.bin(index) for index in range(solution.number_of_different_bins())]
        found = [{"stock": one.bin_type_id, "times": one.copies, "poses": poses(solver, job, one)} for one in sheets]
        print(json.dumps(found), flush=True)

    parameters = solver.OptimizeParameters()
    parameters.time_limit = seconds
    parameters.verbosity_level = 0
    parameters.linear_programming_solver_name = LinearProgrammingSolver.Highs
    parameters.new_solution_callback = report
    report(solver.optimize(build(solver, job), parameters))


if __name__ == "__main__":
    main(float(sys.argv[1]))
