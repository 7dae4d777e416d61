"""Runs the reliability study on two workers, kills one part way, and compares it with one process."""

import os
import signal

from distributed import Client, wait

import fastenvelope
import reliability

if __name__ == "__main__":
    sizes = reliability.chunks(300_001, 10_000)
    with reliability.local_cluster() as cluster, Client(cluster) as client:
        processes = client.run(os.getpid)
        assert len(set(processes.values())) == 2 and all("127.0.0.1" in address for address in processes)
        futures = reliability.submit(client, sizes)
        done = next(iter(wait(futures, return_when="FIRST_COMPLETED").done))
        holder = client.who_has([done])[done.key][0]
        os.kill(processes[holder], signal.SIGKILL)
        wait(futures)
        tallies = client.gather(futures)
        assert processes[holder] not in client.run(os.getpid).values()
    mudmat = fastenvelope.Envelope(reliability.MUDMAT, threads=1)
    assert tallies == [reliability.sample(chunk, size, mudmat) for chunk, size in enumerate(sizes)]
    assert 0 < reliability.combine(tallies)[0] < 30_000
    print("ok")
