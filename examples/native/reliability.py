"""The probability that a mudmat fails in a storm, by Monte Carlo sampling on Dask.

    python examples/native/reliability.py 100000000 [--scheduler tcp://HOST:PORT]
"""

import argparse
from typing import Any

import numpy as np
from distributed import Client, LocalCluster

import fastenvelope

MUDMAT = {"type": "strip-clay", "width": 10, "soil": {"su0": 5, "gradient": 3}}
CHUNK = 100_000

Tally = tuple[int, float]


def sample(chunk: int, size: int, mudmat: fastenvelope.Envelope) -> Tally:
    """The failures and the least factor. A chunk's samples follow from its number, so any worker can do it, or do it again."""
    random = np.random.default_rng([2012, chunk])
    soil = {"soil.su0": random.lognormal(np.log(5), 0.15, size), "soil.gradient": random.lognormal(np.log(3), 0.15, size)}
    storm = np.outer(random.gumbel(14, 2.5, size), [0, 1, 12])
    results = mudmat.sweep(soil, storm, held=[300, 0, 0])
    if np.any(results["status"] == "not-converged"):
        raise ArithmeticError(f"A search did not converge in chunk {chunk}.")
    return int(np.sum(results["factor"] < 1)), float(results["factor"].min())


def chunks(samples: int, size: int = CHUNK) -> list[int]:
    """The size of each chunk."""
    return [min(size, samples - start) for start in range(0, samples, size)]


def combine(tallies: list[Tally]) -> Tally:
    """A count and a minimum are exact in any order."""
    return sum(failures for failures, _ in tallies), min(least for _, least in tallies)


def submit(client: Client, sizes: list[int]) -> list[Any]:
    """The envelope goes to the workers as it is. Dask runs a lost worker's chunks again on another."""
    return list(client.map(sample, range(len(sizes)), sizes, mudmat=fastenvelope.Envelope(MUDMAT, threads=1)))


def local_cluster() -> LocalCluster:
    """Two processes that listen on loopback alone."""
    return LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("samples", type=int)
    parser.add_argument("--scheduler", help="A cluster whose workers have the module. The default is local.")
    given = parser.parse_args()
    with Client(given.scheduler or local_cluster()) as client:
        failures, least = combine(client.gather(submit(client, chunks(given.samples))))
    print(f"{failures} of {given.samples} fail, a probability of {failures / given.samples:.3g}.")
    print(f"The least factor is {least:.4f}.")
    print("Capacities are upper bounds, so the true probability is higher.")


if __name__ == "__main__":
    main()
