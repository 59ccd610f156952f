% Who could be the killer? This program knows only what the players are told, and looks for every
% suspect for whom some evening fits all the other statements. A fair case has exactly one.
%
% Given as facts: the house and the cast as in evening.lp, without killer/1, and
%   scene(R)  window(T)  last(T)   where the body lay, when death may have come, when it was found
%   was(W,R,T)                     W says "I was in R"
%   saw(W,P,R,T)                   W says that P was in R: with them, or coming or going

#defined staff/1.
#defined saw/4.

person(P) :- victim(P).
person(P) :- suspect(P).
person(P) :- staff(P).
near(R,R) :- room(R).
near(R,S) :- door(R,S).
running(0..T) :- last(T).

1 { killer(P) : suspect(P) } 1.
1 { death(T) : window(T) } 1.
1 { at(P,R,T) : room(R) } 1 :- person(P), running(T).
:- at(P,R,T), T > 0, not at(P,S,T-1) : near(R,S).

% Killer and victim are alone at the murder, and the body stays where it fell.
:- death(T), scene(R), killer(P), not at(P,R,T).
:- death(T), scene(R), at(P,R,T), not killer(P), not victim(P).
:- death(T), scene(R), victim(P), running(U), U >= T, not at(P,R,U).

% Everyone but the killer tells the truth, and leaves out nobody who was there alive.
honest(W) :- was(W,_,_), not killer(W).
dead(P,U) :- victim(P), death(T), running(U), U > T.
:- honest(W), was(W,R,T), not at(W,R,T).
:- honest(W), saw(W,P,R,T), not at(P,R,T).
:- honest(W), saw(W,P,_,T), dead(P,T).
:- honest(W), was(W,R,T), at(P,R,T), P != W, not dead(P,T), not saw(W,P,R,T).

#show killer/1.
