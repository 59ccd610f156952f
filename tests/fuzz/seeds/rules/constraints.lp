%* a %* nested *% comment *% #const late = 12.
:- not scene("Dining Room"), used(poker). % why
:- at("kurt godel", cellar, T), T > late.
