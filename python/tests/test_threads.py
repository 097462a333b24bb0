"""The GIL, Ctrl-C and forks. Each long call here would run for years."""

import signal
import subprocess
import sys
import textwrap

import pytest

PREAMBLE = """
import montes, os, signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
HARD = "x^2 - (10^100 + 267)*(10^120 + 79)"
"""


def run(code):
    command = [sys.executable, "-c", PREAMBLE + textwrap.dedent(code)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)


@pytest.mark.parametrize(
    "call",
    [
        "montes.NumberField(HARD, effort='unlimited').discriminant()",
        "montes.NumberField('x^2 + 1', effort='unlimited').factor('(10^100 + 267)*(10^120 + 79)')",
        "montes.table([HARD] * 5, effort='unlimited')",
        "montes.table(montes.Family('x^2 - d', d=range(10**15)))",
    ],
)
def test_ctrl_c_stops_a_long_call(call):
    # The thread that sends the signal can run only if the GIL is released.
    done = run(f"""
        threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            {call}
        except KeyboardInterrupt:
            print(montes.NumberField("x^40 + 2").discriminant_valuation(5))
        while True:
            before = time.process_time()
            time.sleep(0.3)
            if time.process_time() - before < 0.002:
                break
    """)
    assert (done.stdout, done.stderr, done.returncode) == ("40\n", "", 0)


def test_an_alarm_limits_a_call():
    done = run("""
        def ring(*_):
            raise TimeoutError
        signal.signal(signal.SIGALRM, ring)
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        montes.NumberField(HARD, effort="unlimited").discriminant()
    """)
    assert done.returncode == 1 and done.stderr.endswith("TimeoutError\n")


def test_a_long_call_holds_up_no_other():
    done = run("""
        field = montes.NumberField(HARD, effort="unlimited")
        for _ in range(3):
            threading.Thread(target=field.discriminant, daemon=True).start()
        print(montes.NumberField("x^40 + 2").discriminant_valuation(5))
    """)
    assert (done.stdout, done.returncode) == ("40\n", 0)


def test_a_forked_child_can_compute():
    done = run("""
        def work():
            return montes.NumberField("x^40 + 2").discriminant_valuation(5), montes.table(["x^2 + 1"])["index"]
        first = work()
        if os.fork() == 0:
            signal.alarm(100)
            os._exit(work() != first)
        print(os.wait()[1])
    """)
    assert done.stdout == "0\n"


def test_ctrl_c_ends_the_command():
    done = run("""
        import runpy, sys
        sys.argv = ["montes", "disc", HARD, "--effort", "unlimited"]
        threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
        runpy.run_module("montes", run_name="__main__")
    """)
    assert (done.returncode, done.stderr) == (-signal.SIGINT, "")


def test_a_thread_that_has_ended_leaves_no_memory_behind():
    script = """
import resource, threading, montes

def grow(count):
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    for _ in range(count):
        thread = threading.Thread(target=lambda: montes.NumberField("x^3 - 2").primes_above(5))
        thread.start()
        thread.join()
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before

grow(300)
print(grow(3000))
"""
    kibibytes = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout
    assert int(kibibytes) < 3000
