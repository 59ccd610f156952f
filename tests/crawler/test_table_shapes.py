"""Tables whose meaning shows only in their cells, or in headings of a writer's own. The people are
made up."""

from tests.crawler.test_own_files import OwnFileTest


class Shapes(OwnFileTest):
    def test_links_under_any_heading_or_none(self):
        for head in ("", "Wer,Wen,Gewicht\n", "actor1,actor2,n\n", "IdSource,IdTarget,Weight\n",
                     ":START_ID,:END_ID,weight:int\n", "Person A,Person B,Scenes\n"):
            with self.subTest(head):
                self.assertEqual(self.links(head + "Ann,Bo,3\nBo,Cy,1\n", name="a.csv"),
                                 {"ann linked bo", "bo linked cy"})

    def test_the_relation_is_found_in_any_column(self):
        for table in ("Ann,hates,Bo\nBo,wed,Cy", "Ann,Bo,hates\nBo,Cy,wed",
                      "```\n|**Ann**|hates|[[Bo]]|1850|\n|Bo|wed|Cy|1851|\n```",
                      "from,to,year,In what way\nAnn,Bo,1850,HATES\nBo,Cy,1851,wed"):
            with self.subTest(table):
                self.assertEqual(self.links(table), {"ann hates bo", "bo spouse cy"})

    def test_a_matrix(self):
        self.assertEqual(self.links(",Ann,Bo,Cy\nAnn,-,mother of,x\nBo,0,9,0.5\nCy,no,,-\n"),
                         {"bo parent ann", "ann linked cy", "bo linked cy"})

    def test_a_column_for_each_person(self):
        upright = self.facts('Name,Born,Job,Mother\n"Ann ""Nan"" Lee",1850,poet,\n'
                             'Bo,1870,spy,Ann\n')
        for corner in ("Name", ""):
            self.assertEqual(self.facts(
                f'{corner};Ann "Nan" Lee;Bo\nBorn;1850;1870\nJob;poet;spy\nMother;;Ann\n'), upright)

    def test_the_cast_of_a_play_is_not_turned(self):
        self.assertEqual(self.values("label", "Character,Hat\nFather,red\nMother,blue\n"),
                         {"father": "Father", "mother": "Mother", "hat": "Hat"})

    def test_names_under_an_unknown_heading(self):
        self.assertEqual(self.links("Wizard,Wand,Height\nAnn,oak,160\nBo,elm,170\n", name="a.csv"),
                         {"ann wand oak", "bo wand elm"})
        self.assertEqual(self.links("Actor,Film\nAl Lee,Up\nAl Lee,It\n", name="a.csv"),
                         {"al-lee appearsIn up", "al-lee appearsIn it"})

    def test_the_authors_notes_make_no_clues(self):
        table = "Name,Role,Alibi,Habit,Hat\nAnn,Victim,asleep,walks the dog at dawn,fez\n"
        self.assertEqual(self.links(table), {"ann hat fez"})
        self.assertEqual(self.values("role", table), {"ann": "Victim"})

    def test_rows_that_head_a_section(self):
        table = "name,born,died,job\nTHE STAFF,,,\nAnn,1850,,\nGuests:,,,\nBo,,,\n"
        self.assertEqual(set(self.values("label", table)), {"ann", "bo"})
        self.assertIn('not for people: "THE STAFF", "Guests:"', self.said)


class Relations(OwnFileTest):
    def test_wordings(self):
        table = ("from,to,relation\nA,B,ex-wife\nC,D,father and son\nE,F,friend/rival\n"
                 "G,H,Landlord\nI,Club,member\nJ,K; L,IN_DEBT_TO\n")
        self.assertEqual(self.links(table), {
            "a spouse b", "d parent c", "e friendOf f", "e rival f", "h landlord g",
            "i memberOf club", "j in-debt-to k", "j in-debt-to l"})

    def test_the_end_that_repeats_is_the_parent(self):
        for row in ("{},Zed,father\n", "Zed,{},father\n"):
            table = "from,to,type\n" + "".join(map(row.format, "ABC"))
            self.assertEqual(self.links(table), {f"{child} parent zed" for child in "abc"})

    def test_facts_among_links(self):
        facts = self.facts("Ann,born,1850\nAnn,died in,1900\nAnn,is a,poet\nAnn,age,50\n"
                           "Ann,born in,Bath\n")
        self.assertLessEqual({'ann birthDate "1850"', 'ann deathDate "1900"', 'ann age "50"',
                              "ann hasOccupation poet", "ann birthPlace bath"}, facts)

    def test_a_heading_of_ones_own_over_names_is_a_step(self):
        self.cluegraph("import", self.write("a.csv", (
            "Name,Owes money to,Secretly hates,Landlord,In love with,Hair\n"
            "Ann Lee,Bo Ray,,,,Grey\nBo Ray,,Cy,,,Red\nCy Fox,,,Di Grey,,Red\n"
            "Di Grey,,,,Ed Orr,Black\nEd Orr,,,,,Fair\n")))
        self.assertIn("Ann Lee owes money to Bo Ray.\n   Bo Ray secretly hates Cy Fox.\n"
                      "   Cy Fox had as a landlord Di Grey.\n   Di Grey was in love with Ed Orr.",
                      self.cluegraph("path", "Ann Lee", "Ed Orr").stdout)

    def test_links_in_words(self):
        cells = {"wife of Bo Ray": {"bo-ray spouse ann"}, "Bo Ray (father)": {"ann parent bo-ray"},
                 "Son: Bo": {"bo-ray parent ann"}, "Bo's pupil": {"ann teacher bo-ray"},
                 "Hates Bo; Cy of Kent": {"ann hates bo-ray", "ann linked cy-of-kent"},
                 "mother of Bo, Di and Ed": {f"{x} parent ann" for x in ("bo-ray", "di", "ed")},
                 "brother Bo, keeps bees": {"ann sibling bo-ray"}}
        for cell, links in cells.items():
            with self.subTest(cell):
                self.assertEqual(self.links(f'Name,Connections\nAnn,"{cell}"\nBo Ray,\n'), links)
        self.assertIn('name nobody: "keeps bees"', self.said)

    def test_a_relation_beside_its_names(self):
        for table in ("Name,Relation 1,Person 1,Relation 2,Person 2\nAnn,wife of,Bo,taught,Cy",
                      "Name,Born,Related to,How\nAnn,1850,Bo,wife of\nAnn,,Cy,teacher"):
            self.assertEqual(self.links(table), {"bo spouse ann", "cy teacher ann"})

    def test_relationship_to_the_victim(self):
        table = "Name,Relationship to the victim\nAnn,victim\nBo,son\nCy,gardener\n"
        self.assertEqual(self.links(table), {"bo parent ann", "ann gardener cy"})
        self.assertEqual(self.links("Name,Relationship\nAnn,single\nBo,Married\n"),
                         {"ann relationship single", "bo relationship married"})

    def test_short_names_count_where_they_fit_one_other_person(self):
        table = ("Name,Nickname,Friends,Father\nDr. Ann Lee,,Bo and Lee,0\n"
                 "Bo Ray,,Dr. Lee; Cy Lee (d. 1900),Bo\nCy Lee,Sly,,\nDi Orr,,Sly; Mrs Ray,\n")
        self.assertEqual(self.links(table), {
            "dr-ann-lee friendOf bo-ray", "dr-ann-lee friendOf lee", "bo-ray friendOf dr-ann-lee",
            "bo-ray friendOf cy-lee", "bo-ray parent bo", "di-orr friendOf cy-lee",
            "di-orr friendOf mrs-ray"})
        self.assertIn('"Dr. Lee = Dr. Ann Lee"', self.said)

    def test_what_names_nobody_is_no_person(self):
        table = 'Name,Married,Children\nAnn,"Bo Ray, 1870",2\nCy,Yes,2\nDi,Unmarried,a few\n'
        self.assertEqual(self.links(table), {"ann spouse bo-ray"})
        self.assertIn('name nobody: "1870", "2", "Yes"', self.said)

    def test_the_questions_of_a_form(self):
        table = ("Name,What is their job?,Who do they owe money to?,What is their hat?,Tags\n"
                 'Ann,poet,Bo,fez,"rich, shy"\nBo,,,,\n')
        self.assertEqual(self.links(table), {"ann hasOccupation poet", "ann owes-money-to bo",
                                             "ann hat fez", "ann tags rich", "ann tags shy"})
        self.assertEqual(self.links("Who,Did what,To whom\nAnn,robbed,Bo\nBo,wed,Ann"),
                         {"ann robbed bo", "bo spouse ann"})

    def test_ids_under_any_heading(self):
        self.assertIn("bo parent ann", self.links("lookup,name,mother\nann_1,Ann,\nbo_2,Bo,ann_1"))


class Lives(OwnFileTest):
    def dates(self, table):
        return {fact.replace('"', "").replace("Date", "") for fact in self.facts(table)
                if "Date " in fact}

    def test_both_dates_in_one_cell(self):
        lives = {"1491-1547": "1491 1547", "c. 1501 – 1536": "1501 1536", "1596-03": "1596 1603",
                 "b. 1485 d. 1540": "1485 1540", "100–44 BC": "-0100 -0044", "1950-": "1950",
                 "1879-03-14 - 1955-04-18": "1879-03-14 1955-04-18", "(1537 to 1553)": "1537 1553"}
        table = "Who?,Dates\n" + "".join(f"p{i},{text}\n" for i, text in enumerate(lives))
        self.assertEqual(self.dates(table), {
            f"p{i} {event} {date}" for i, life in enumerate(lives.values())
            for event, date in zip(("birth", "death"), life.split())})

    def test_dates_after_a_name(self):
        facts = self.facts("name,friend\nAnn Lee (1850-1900),\nBo,Ann Lee\n")
        self.assertLessEqual({'ann-lee-1850-1900 label "Ann Lee"', "bo friendOf ann-lee-1850-1900",
                              'ann-lee-1850-1900 deathDate "1900"'}, facts)

    def test_headings_with_remarks_and_fillers(self):
        table = ("Name,Date of birth (MM/DD/YYYY),Where they lived,Trade / Job,Father (job)\n"
                 "Ann,03/04/1850,Bath,poet/spy,cook\n")
        self.assertLessEqual({'ann birthDate "1850-03-04"', "ann homeLocation bath",
                              "ann hasOccupation spy", "ann father-job cook"}, self.facts(table))

    def test_places_with_dates_or_in_their_stead(self):
        table = 'name,born,died\nAnn,"3. März 1850, Ulm",1900 in Bath\n'
        self.assertLessEqual({'ann birthDate "1850-03-03"', "ann birthPlace ulm",
                              'ann deathDate "1900"', "ann deathPlace bath"}, self.facts(table))
        self.assertEqual(self.links("name,born\nAnn,Bath\n"), {"ann birthPlace bath"})

    def test_dead_or_alive(self):
        for heading, dead, alive in (("Status", "Deceased", "Alive"), ("Alive?", "no", "yes"),
                                     ("Dead", "TRUE", "FALSE")):
            table = f"name,{heading},died\nAnn,{dead},\nBo,{alive},\nCy,{dead},1900\n"
            self.assertEqual(self.dates(table), {"ann death unknown", "cy death 1900"})
        self.assertEqual(self.links("name,status\nAnn,rich\n"), {"ann status rich"})
