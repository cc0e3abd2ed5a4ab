from .lists import checked


def test_a_finish_is_read_but_never_refuses_a_row():
    listed = f"d,D,n,Finish\n4,40,10,Zinc plated\n4,40,10,{'word ' * 20}\n"
    short, long = checked(listed.encode())
    assert short.analysis.sheet["finish"] == "Zinc plated"
    assert long.errors == [] and "finish" not in long.request
    assert long.assumed["finish"].endswith("is taken as not given.")
