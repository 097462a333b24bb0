"""Every call works in a forked child, whatever the parent has done or is doing."""

from test_threads import run

FORK = """
def in_child(call):
    if (child := os.fork()) == 0:
        signal.alarm(30)
        os._exit(not call())
    return os.waitpid(child, 0)[1]
"""


def test_after_a_small_call_that_the_library_spreads_over_threads():
    done = run(f"""{FORK}
os.environ["RAYON_NUM_THREADS"] = "2"
def factors():
    return montes.Polynomial("x^30+7*x^17+343*x^5+7^8").padic_factors(7, 900)
first = factors()
print(in_child(lambda: factors() == first))
""")
    assert done.stdout == "0\n"


def test_while_another_thread_computes_what_the_child_asks_for():
    done = run(f"""{FORK}
field = montes.NumberField([2 * 3**(k * k % 199 * 20) for k in range(200)] + [1])
def show():
    return os.write(1, b"%d\\n" % (field.polynomial_discriminant() % 10**18))
thread = threading.Thread(target=show)
start = time.process_time()
thread.start()
while time.process_time() - start < 0.02 and thread.is_alive():
    time.sleep(0.001)
was_busy, status = thread.is_alive(), in_child(show)
thread.join()
print(was_busy, status)
""")
    first, *others = done.stdout.splitlines()
    assert others == [first, "True 0"]


def test_while_other_threads_use_the_same_field():
    done = run(f"""{FORK}
field = montes.NumberField("x^12 + 8*x^3 + 3*2^13")
def splitting():
    return [(P.e, P.f, field.gen().valuation(P)) for p in (2, 3, 5) for P in field.primes_above(p)]
def busy():
    while True:
        splitting()
first = splitting()
for _ in range(3):
    threading.Thread(target=busy, daemon=True).start()
print(sum(in_child(lambda: splitting() == first) for _ in range(20)), flush=True)
os._exit(0)
""")
    assert done.stdout == "0\n"
