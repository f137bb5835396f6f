"""The RQ worker, which runs in a child of `haigh worker`.

It computes chunk after chunk in its own process. A fork for each would load compiled code and count a job's history
again every time.
"""

import logging
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from types import TracebackType
from typing import Any

from redis import RedisError
from redis.client import Pipeline
from rq import Queue, Retry, SimpleWorker
from rq.exceptions import AbandonedJobError, StopRequested
from rq.job import Job as RQJob
from rq.serializers import JSONSerializer
from rq.timeouts import JobTimeoutException

from service.jobs.connection import Connection
from service.jobs.errors import Unavailable, Unreachable
from service.jobs.intake import Intake
from service.jobs.mending import WORKER_LOST
from service.jobs.turns import BOOKKEEPING_SECONDS, QUEUE_NAME, Turn, TurnQueue
from service.orders import NewerOrderError
from service.settings import Settings

log = logging.getLogger(__name__)

Task = Callable[[Turn], None]
# Is told RQ's name for each try as it starts, and None as it ends.
Report = Callable[[str | None], None]

# The process ends once it has worked, or been idle after work, for this long. That gives its memory back.
LONGEST_WORK_SECONDS = 30
LONGEST_IDLE_SECONDS = 2
# Before a chunk is handed back that cannot be done at present.
PAUSE_SECONDS = 0.5
# RQ waits on the queue for 15 s less at a time, and forgets a silent worker after 60 s more.
WORKER_TTL_SECONDS = 30
# No longer than RQ's pause after a fault of Redis, so that a heartbeat which was lost is sent again.
FRESH_HEARTBEAT_SECONDS = 1


def too_long(settings: Settings) -> str:
    return f"It took longer than {settings.chunk_timeout_seconds} seconds."


def run_chunks(settings: Settings, name: str, task: Task, report: Report) -> None:
    """Returns after some work, or at a fault of Redis."""
    with suppress(RedisError, Unavailable, StopRequested):
        _Runner(settings, name, task, report).work()


class _Runner(SimpleWorker):
    max_connection_wait_time = 1

    def __init__(self, settings: Settings, name: str, task: Task, report: Report) -> None:
        self._settings, self._task, self._report = settings, task, report
        self._intake = Intake(settings)
        self._turns = TurnQueue(self._intake)
        self._has_worked = False
        self._spent_at, self._heartbeat_due = float("inf"), 0.0
        take = self._take

        class Chunk(RQJob):
            # Whatever function an entry names, so that no one who can write to Redis can run code here.
            @property
            def func(self) -> Callable[..., Retry | None]:
                return lambda *_: take(self)

        super().__init__(
            QUEUE_NAME,
            name,
            # Its own, since RQ lengthens the timeout of the connection on which it waits.
            connection=Connection(settings).client,
            serializer=JSONSerializer,
            job_class=Chunk,
            exception_handlers=[self._on_failure],
            worker_ttl=WORKER_TTL_SECONDS,
        )
        # While there is time: a job spreads to the next worker only once this one has reached the ledger.
        self._intake.ledger.reach()

    def subscribe(self) -> None:
        """Take no commands over pub/sub, which an ACL of Redis forbids by default."""

    def get_heartbeat_ttl(self, job: RQJob, working_time: float = 0.0) -> int:
        """RQ has no option for this: it would wait for the chunk's timeout and a minute."""
        return self._settings.lease_seconds

    def heartbeat(self, timeout: int | None = None, pipeline: Pipeline | None = None) -> None:
        """RQ sends two within its transactions, and three more a chunk, after each of which Redis syncs its disk."""
        if pipeline is not None:
            super().heartbeat(timeout, pipeline)
            self._heartbeat_due = time.monotonic() + FRESH_HEARTBEAT_SECONDS
        elif time.monotonic() >= self._heartbeat_due:
            with self.connection.pipeline() as transaction:
                self.heartbeat(timeout, transaction)
                transaction.execute()

    def set_state(self, state: str, pipeline: Pipeline | None = None) -> None:
        """RQ says twice after each chunk that it is idle."""
        if state != self.get_state():
            super().set_state(state, pipeline)

    def dequeue_job_and_maintain_ttl(
        self, timeout: int | None, max_idle_time: int | None = None
    ) -> tuple[RQJob, Queue] | None:
        """A process that has not worked yet has no memory to give back, and waits for as long as it takes."""
        return super().dequeue_job_and_maintain_ttl(timeout, LONGEST_IDLE_SECONDS if self._has_worked else None)

    def execute_job(self, job: RQJob, queue: Queue) -> None:
        # The timeout is a setting of the worker, and the API queues a job's first chunk.
        job.timeout = self._settings.chunk_timeout_seconds
        if not self._has_worked:
            self._has_worked, self._spent_at = True, time.monotonic() + LONGEST_WORK_SECONDS
        super().execute_job(job, queue)
        if time.monotonic() > self._spent_at:
            raise StopRequested

    def _take(self, entry: RQJob) -> Retry | None:
        turn = Turn(entry, self._intake)
        self._report(self.execution.composite_key if self.execution else None)
        try:
            with self._intake.connection.use() as client, client.pipeline() as transaction:
                # RQ has just taken the expiry off this key.
                transaction.expire(entry.key, BOOKKEEPING_SECONDS + self._settings.chunk_timeout_seconds)
                self._turns.expire_bookkeeping(transaction)
                transaction.execute()
            self._turns.offer([turn.job_id])
            if turn.is_wanted():
                self._task(turn)
                # A chunk that gathers the others may have become due.
                self._turns.offer([turn.job_id])
        except (NewerOrderError, Unreachable) as error:
            message = "chunk not stored" if isinstance(error, Unreachable) else "chunk left to a newer worker"
            log.warning(message, extra={"job": turn.job_id, "cause": str(error)})
            time.sleep(PAUSE_SECONDS)
            # RQ counts a Retry that is returned apart from failed tries. The job's deadline is the limit.
            return Retry(sys.maxsize)
        except Unavailable as error:
            log.warning("chunk not stored", extra={"job": turn.job_id, "cause": str(error)})
            raise
        finally:
            self._report(None)
        return None

    def _on_failure(self, entry: RQJob, _: Any, error: BaseException, __: TracebackType | None) -> None:
        turn = Turn(entry, self._intake)
        match error:
            case JobTimeoutException():
                reason = too_long(self._settings)
                # It was broken off at any point, so what this process holds cannot be trusted.
                self._spent_at = 0
            case AbandonedJobError() | RedisError():
                reason = WORKER_LOST
            case Unavailable():
                reason = str(error)
            case _:
                log.error("chunk failed", exc_info=error, extra={"job": turn.job_id})
                reason = f"It raised {type(error).__name__}; the worker's log has the details."
        with suppress(Unavailable):
            turn.fail_try(reason)
