import pytest


@pytest.fixture
def run(python_process, tmp_path):
    """Runs a script in a folder of its own, with no Java on the path."""
    (tmp_path / "folder").mkdir()

    def run_script(text, *arguments, options=()):
        (tmp_path / "folder" / "script.py").write_text(text)
        command = ["-m", "owl_alc", "run", *options, "folder/script.py", *arguments]
        return python_process(*command, env={"PATH": ""})

    return run_script


def test_a_stock_script_gets_this_reasoner(run, examples):
    done = run(
        "from owlready2 import *\n"
        f"onto = get_ontology({(examples / 'bicycles.owl').as_uri()!r}).load()\n"
        "sync_reasoner(debug=0)\n"
        "print(onto.ElectricBicycle.instances())"
    )
    assert (done.returncode, done.stdout) == (0, "[bicycles.commuter]\n")


def test_the_script_sees_what_python_would_show_it(run, python_process, tmp_path):
    (tmp_path / "folder" / "beside.py").write_text("")
    script = (
        "import atexit, gc, pickle, sys, beside\n"
        "class Own: pass\n"
        "print(sys.argv, __name__, __file__, __spec__, sys.path[0], gc.isenabled())\n"
        "print(type(__builtins__), __doc__, __package__)\n"
        "atexit.register(lambda: print(pickle.loads(pickle.dumps(Own))))\n"
        "sys.exit(7)"
    )
    ours = run(script, "--json", "two words")
    stock = python_process("folder/script.py", "--json", "two words")
    assert (ours.returncode, ours.stdout, ours.stderr) == (7, stock.stdout, "")


@pytest.mark.parametrize("script", ["open('absent')", "def broken(:", "raise SystemExit('why')"])
def test_the_script_s_errors_are_its_own(run, python_process, script):
    ours, stock = run(script), python_process("folder/script.py")
    assert (ours.returncode, ours.stderr) == (1, stock.stderr)


def test_retraction_is_for_the_asking(run, examples):
    script = (
        "from owlready2 import *\n"
        f"onto = get_ontology({(examples / 'bicycles.owl').as_uri()!r}).load()\n"
        "sync_reasoner(debug=0)\n"
        "onto.ElectricBicycle.equivalent_to = []\n"
        "sync_reasoner(debug=0)\n"
        "print(len(onto.ElectricBicycle.instances()))"
    )
    assert [run(script, options=flags).stdout for flags in ([], ["--retract"])] == ["1\n", "0\n"]
