"""The parts of a sweep on a Dask cluster, whose workers may be late, or lost at any time."""

from __future__ import annotations

import itertools
import time
import uuid
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ._errors import UnfinishedSweepError
from ._folder import EXTRA, Counts
from ._foreign import need

# The seconds between looks at the tasks, between looks at the workers, and before their absence is told.
TICK = 0.01
LOOK = 1.0
PATIENCE = 3.0


@dataclass
class Run:
    """Has `write(part)` called on the workers. `stored(part)` gives its result from the folder."""

    client: Any
    write: Callable[[int], Counts]
    stored: Callable[[int], Counts | None]
    worker_timeout: float | None
    done: dict[int, Counts] = field(default_factory=dict)
    last_look: float = field(default_factory=time.monotonic)
    last_worker: float = field(default_factory=time.monotonic)
    has_warned: bool = False

    def compute(self, parts: list[int], at_once: int) -> list[Counts]:
        """Gives Dask `at_once` parts at a time, and those that it gives up again, until that gains nothing."""
        left = self._round(parts, at_once)
        while left:
            # Dask blames every task that a dead worker held, so each now has a worker to itself.
            before, left = left, self._round(left, max(len(self.client.nthreads()), 1))
            if left == before:
                numbers = ", ".join(map(str, left[:20])) + ", ..." * (len(left) > 20)
                raise UnfinishedSweepError(
                    f"the workers died again and again on {len(left)} of the parts ({numbers}), perhaps for "
                    "want of memory or time. The others are written: run the sweep again for what is left.",
                    left,
                )
        return [self.done[part] for part in parts]

    def _round(self, parts: list[int], at_once: int) -> list[int]:
        """Submits each part once, and gives those that lost their worker too often."""
        # Dask remembers a failure by the task's key. The priority keeps a worker moving forward through a file.
        name = f"montes-{uuid.uuid4().hex}"
        tasks = ((self.client.submit(self.write, k, key=f"{name}-{k}", priority=-k), k) for k in parts)
        # With its results, `as_completed` waits for ever for one that is lost with its worker.
        finishing = need("distributed", EXTRA).as_completed(loop=self.client.loop)
        running: dict[Any, int] = {}
        try:
            while True:
                for task, part in itertools.islice(tasks, at_once - len(running)):
                    running[task] = part
                    finishing.add(task)
                if not running:
                    return [part for part in parts if part not in self.done]
                for task in finishing.next_batch(block=False):
                    if self._has_ended(task, running[task]):
                        del running[task]
                    else:
                        finishing.add(task)
                if running and not self._has_workers():
                    left = [part for part in parts if part not in self.done]
                    raise UnfinishedSweepError(
                        f"the cluster has had no worker for {self.worker_timeout} s, and {len(left)} of the "
                        "parts are left. Start workers, and run the sweep again.",
                        left,
                    )
                time.sleep(TICK)
        finally:
            if running and self.client.status == "running":
                self.client.cancel(list(running))

    def _has_ended(self, task: Any, part: int) -> bool:
        """Takes the result of a task, unless Dask has lost that and runs it again. Raises its error."""
        try:
            self.done[part] = (task.status == "finished" and self.stored(part)) or task.result(timeout=LOOK)
        except need("distributed", EXTRA).KilledWorker:
            pass
        except TimeoutError:
            if task.status == "error":
                raise
            return False
        return True

    def _has_workers(self) -> bool:
        """Whether the cluster has had a worker within the limit. Warns once of each long absence."""
        now = time.monotonic()
        if now - self.last_look < min(LOOK, self.worker_timeout or LOOK):
            return True
        self.last_look = now
        if self.client.nthreads():
            self.last_worker, self.has_warned = now, False
        elif now - self.last_worker > PATIENCE and not self.has_warned:
            self.has_warned = True
            limit = (
                "`worker_timeout` sets a limit" if self.worker_timeout is None else "up to `worker_timeout`"
            )
            warnings.warn(f"the cluster has no workers, and the sweep waits for one: {limit}", stacklevel=5)
        return self.worker_timeout is None or now - self.last_worker < self.worker_timeout
