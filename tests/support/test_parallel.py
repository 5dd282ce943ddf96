import importlib
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool

import psutil
import pytest

from sage_twisted_rs.support import workers
from sage_twisted_rs.support.parallel import WorkerError, local_executor, run_tasks

# Workers find a function by importing its module, which a test module does not allow.
TASKS = '''
import os, signal, threading

def family(_):
    os.write(1, b"noise on standard output")
    return os.getpid(), os.getppid()

def die(task):
    """Log the try, and in the first few kill this worker, or its supervisor too."""
    log, deaths, supervisor = task
    with log.open("a") as file:
        print(os.getpid(), file=file)
    tries = len(log.read_text().split())
    if tries <= deaths:
        if supervisor:
            os.kill(os.getppid(), signal.SIGKILL)
        os.kill(os.getpid(), signal.SIGKILL)
    return tries

def fail(portable):
    raise EOFError("from the task") if portable else ValueError(threading.Lock())

def spin(log):
    log.write_text(f"{os.getpid()} {os.getppid()}\\n")
    sum(range(10**18))  # never gives up the interpreter, as compiled code may not
'''


@pytest.fixture(scope="module")
def tasks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tasks")
    (folder / "parallel_tasks.py").write_text(TASKS)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        yield importlib.import_module("parallel_tasks")


@pytest.fixture(scope="module")
def pool(tasks):
    with local_executor(2) as executor:
        yield executor


def is_alive(pid):
    """An orphan that nobody collects stays a zombie, which counts as ended."""
    try:
        return psutil.Process(int(pid)).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def spinning(log):
    wait_until(lambda: log.exists() and log.read_text().endswith("\n"))
    return list(map(int, log.read_text().split()))


def test_many_tasks_share_a_few_workers_and_this_process_is_never_forked(tasks, pool, monkeypatch):
    monkeypatch.delattr(os, "fork")
    assert sorted(run_tasks(abs, range(2000), pool)) == list(range(2000))
    found, supervisors = map(set, zip(*run_tasks(tasks.family, range(50), pool)))
    assert len(found) <= 2 and len(supervisors) == 1 and os.getpid() not in found | supervisors
    assert pool.submit(os.getppid).result() in supervisors
    assert psutil.Process(supervisors.pop()).num_threads() == 1


def test_a_task_whose_worker_dies_is_tried_again_but_not_for_ever(tasks, pool, tmp_path):
    assert list(run_tasks(tasks.die, [(tmp_path / "twice", 2, False)], pool)) == [3]
    with pytest.raises(WorkerError, match=r"worker died.*tried in 3"):
        list(run_tasks(tasks.die, [(tmp_path / "always", 9, False)], pool))
    assert len((tmp_path / "always").read_text().split()) == 3


def test_a_worker_that_dies_while_idle_costs_no_try(tasks, pool, monkeypatch):
    victim = pool.submit(os.getpid).result()
    os.kill(victim, signal.SIGKILL)
    wait_until(lambda: not is_alive(victim))
    monkeypatch.setattr(workers, "TRIES", 1)
    assert list(run_tasks(abs, [-1], pool)) == [1]


def test_the_error_of_a_task_arrives_as_itself(tasks, pool):
    with pytest.raises(EOFError, match="from the task"):
        list(run_tasks(tasks.fail, [True], pool))
    with pytest.raises(RuntimeError, match="ValueError: <unlocked"):
        list(run_tasks(tasks.fail, [False], pool))


@pytest.mark.slow
def test_the_processes_of_threads_are_replaced_and_end_with_the_run(tasks, tmp_path):
    log = tmp_path / "log"
    with ThreadPoolExecutor(1) as threads:
        assert list(run_tasks(tasks.die, [(log, 1, True)], threads)) == [2]
        assert not any(map(is_alive, log.read_text().split()))


def test_an_interrupted_pool_ends_its_busy_workers(tasks, tmp_path):
    before = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt), local_executor(1) as executor:
        futures = [executor.submit(tasks.spin, tmp_path / "log") for _ in range(3)]
        processes = spinning(tmp_path / "log")
        raise KeyboardInterrupt
    assert not any(map(is_alive, processes)) and all(future.done() for future in futures)
    assert set(threading.enumerate()) <= before


@pytest.mark.slow
def test_a_script_needs_no_guard_and_its_busy_workers_end_when_it_is_killed(tasks, tmp_path):
    script, log = tmp_path / "script.py", tmp_path / "log"
    script.write_text(
        f"import pathlib, sys; print('started', flush=True); sys.path[:] = {sys.path}\n"
        "from sage_twisted_rs.support.parallel import local_executor, run_tasks\n"
        "from parallel_tasks import spin\n"
        "with local_executor(1) as pool:\n"
        "    list(run_tasks(spin, [pathlib.Path(sys.argv[1])], pool))\n"
    )
    with subprocess.Popen([sys.executable, script, log], stdout=subprocess.PIPE) as process:
        try:
            processes = spinning(log)
        finally:
            process.kill()
        wait_until(lambda: not any(map(is_alive, processes)))
        assert process.stdout.read() == b"started\n"


def test_workers_that_cannot_start_give_an_error(monkeypatch):
    monkeypatch.setattr(workers, "SCRIPT", "raise SystemExit(1)")
    with pytest.raises(WorkerError, match="worker died"), local_executor(2) as executor:
        list(run_tasks(abs, range(9), executor))


def test_finished_results_go_out_before_a_failure():
    class FirstFails(Executor):
        def __init__(self):
            self.futures = []

        def submit(self, function, *arguments):
            self.futures.append(future := Future())
            if len(self.futures) == 1:
                future.set_exception(BrokenProcessPool())
            elif len(self.futures) < 4:
                future.set_result(function(*arguments))
            return future

    executor, results = FirstFails(), []
    with pytest.raises(WorkerError):
        for result in run_tasks(abs, range(4), executor):
            results.append(result)
    assert results == [1, 2] and executor.futures[3].cancelled()
