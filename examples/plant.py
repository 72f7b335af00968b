#!/usr/bin/env python3
"""A plant for `drefc --plant "python3 plant.py"`: one area that loses a generator.

To wrap ANDES, PSS/E or another simulator, change DESCRIPTION and Simulation, and keep serve.
docs/simulators.md describes the protocol.
"""

import json
import os
import random
import sys

DESCRIPTION = {
    "name": "One-area example",
    "nominalHz": 50,
    "limitHz": 49.25,
    "stepSeconds": 0.1,
    "durationSeconds": 15,
    "voltages": ["v_north_pu", "v_south_pu"],
    "loads": [
        {"name": "town", "maxMw": 200, "cost": 2},
        {"name": "works", "maxMw": 250, "cost": 1},
    ],
    "links": [{"name": "import", "minMw": 0, "maxMw": 450, "rampMwPerSecond": 400}],
}

SYSTEM_MW = 5000
TRIP_SECONDS = 2.0
SUBSTEPS = 5


def clamp(value, low, high):
    return max(low, min(high, value))


class Simulation:
    """One scenario: a swing equation with reheat governors. Powers are changes from the schedule."""

    def __init__(self, seed, inertia_factor, governor_time_factor):
        # Everything random comes from the seed, and nothing survives from the scenario before.
        self.random = random.Random(seed)
        self.lost_mw = self.random.uniform(300, 650)
        self.inertia_seconds = self.random.uniform(4, 6) * inertia_factor
        self.governor_gain = self.random.uniform(11, 13)
        self.valve_seconds = 0.3 * governor_time_factor
        self.reheat_seconds = 7 * governor_time_factor
        self.steps = 0
        self.speed = 0.0  # The frequency's deviation, in per unit.
        self.valve_mw = self.reheat_mw = self.link_mw = self.deficit_mw = 0.0

    def step(self, shed_mw, link_mw):
        """Holds the inputs for one step, and gives the sample at its end."""
        link = DESCRIPTION["links"][0]
        target_mw = clamp(link_mw[0], link["minMw"], link["maxMw"])
        total_shed_mw = sum(clamp(mw, 0, load["maxMw"]) for mw, load in zip(shed_mw, DESCRIPTION["loads"]))
        tripped = self.steps >= round(TRIP_SECONDS / DESCRIPTION["stepSeconds"])
        dt = DESCRIPTION["stepSeconds"] / SUBSTEPS
        ramp_mw = link["rampMwPerSecond"] * dt
        lowest = float("inf")
        for _ in range(SUBSTEPS):
            self.link_mw += clamp(target_mw - self.link_mw, -ramp_mw, ramp_mw)
            self.deficit_mw = (self.lost_mw if tripped else 0) - total_shed_mw - self.link_mw
            wanted_mw = clamp(-self.governor_gain * self.speed, -0.18, 0.18) * SYSTEM_MW
            self.valve_mw += (wanted_mw - self.valve_mw) * dt / self.valve_seconds
            self.reheat_mw += (self.valve_mw - self.reheat_mw) * dt / self.reheat_seconds
            turbine_mw = 0.3 * self.valve_mw + 0.7 * self.reheat_mw
            balance = (turbine_mw - self.deficit_mw) / SYSTEM_MW - self.speed
            self.speed += balance * dt / (2 * self.inertia_seconds)
            lowest = min(lowest, self.speed)
        self.steps += 1
        return self.sample(lowest)

    def sample(self, lowest_speed):
        nominal_hz = DESCRIPTION["nominalHz"]
        noise = self.random.gauss
        sample = {
            "timeSeconds": self.steps * DESCRIPTION["stepSeconds"],
            "frequencyHz": nominal_hz * (1 + self.speed) + noise(0, 0.001),
            "voltagesPu": [1 - sag * self.deficit_mw / SYSTEM_MW + noise(0, 0.001) for sag in (0.2, 0.1)],
            "trueLowestHz": nominal_hz * (1 + lowest_speed),
        }
        # Also report a solver that diverges as a collapse: it is an unsafe run, not a fault of the plant.
        if sample["trueLowestHz"] < 47:
            sample["collapse"] = "generators tripped on under-frequency"
        return sample


def serve():
    """Answers each line of standard input with one line, until the input ends."""
    # Simulators print freely, even from native code. Keep the real standard output for replies alone.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    for line in sys.stdin.buffer:
        request = json.loads(line)
        if request["type"] == "describe":
            reply = {"protocol": 1, "description": DESCRIPTION}
        elif request["type"] == "start":
            shift = request.get("shift", {"inertia": 1, "governorTime": 1})
            simulation = Simulation(request["seed"], shift["inertia"], shift["governorTime"])
            reply = {"samples": [simulation.sample(0)]}
        elif request["type"] == "advance":
            reply = {"samples": []}
            for _ in range(request["steps"]):
                reply["samples"].append(simulation.step(request["shedMw"], request["linkMw"]))
                if "collapse" in reply["samples"][-1]:
                    break
        else:
            reply = {"error": f"unknown request {request['type']}"}
        print(json.dumps(reply, allow_nan=False), file=replies, flush=True)


if __name__ == "__main__":
    serve()
