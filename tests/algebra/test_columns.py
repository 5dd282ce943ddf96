from itertools import combinations

from sage.all import matrix
from samples import LARGE, TINY, element, over

from sage_twisted_rs.algebra.columns import summands
from sage_twisted_rs.algebra.matrices import Dense


@over([*TINY, *LARGE[:2]])
def test_summands_against_all_sets_of_positions_that_split_the_rank(F, rng):
    counts = set()
    for _ in range(12):
        n, k = rng.randint(1, 6), rng.randint(1, 4)
        G = matrix(F, k, n, [element(F, rng) if rng.random() < 0.4 else 0 for _ in range(k * n)])
        sets = [set(S) for size in range(n + 1) for S in combinations(range(n), size)]
        rank = {frozenset(S): G.matrix_from_columns(sorted(S)).rank() for S in sets}
        everything = frozenset(range(n))
        splitting = [S for S in rank if rank[S] + rank[everything - S] == G.rank()]
        least = {tuple(sorted(min((S for S in splitting if j in S), key=len))) for j in range(n)}
        found = summands(Dense.from_sage(G))
        assert [tuple(part) for part, _ in found] == sorted(least)
        for part, basis in found:
            reduced = G.matrix_from_columns(part).echelon_form()
            assert basis.rows() == [row.list() for row in reduced.rows() if row]
        counts.add(len(found))
    assert max(counts) > 2
