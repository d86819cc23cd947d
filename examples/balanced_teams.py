"""Split twelve people into teams of 3 or 4, and see why five teams cannot work."""

import pybridge as pb

PEOPLE = "ABCDEFGHIJKL"
APART = ["AB", "AC", "BC", "DE"]
TOGETHER = ["AF", "GH"]


def main():
    m = pb.Model()
    team = dict(zip(PEOPLE, m.int_vars(len(PEOPLE), 1, 6, name="team"), strict=True))
    teams = m.int_var(1, 6, name="teams")
    sizes = pb.balanced_assignment(nval=teams, min_occ=3, max_occ=4, variables=team.values())
    m.add(sizes, name="team sizes")
    m += [team[a] != team[b] for a, b in APART]
    m += [team[a] == team[b] for a, b in TOGETHER]

    print("numbers of teams left before any search:", m.propagate()[teams])
    chosen = m.maximize(teams)[team]
    for number in sorted(set(chosen.values())):
        print(f"team {number}:", *(person for person in PEOPLE if chosen[person] == number))

    m.add(teams >= 5, name="five rooms to fill")
    print(m.explain())


if __name__ == "__main__":
    main()
