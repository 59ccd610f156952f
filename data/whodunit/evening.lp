% One evening in a house: where everyone goes, the murder, and the killer's false alibi.
%
% Given as facts:
%   turn(T)                          half hours, from 0
%   room(R)  door(R,S)               a door is listed in both directions
%   distance(R,S,D)                  the fewest doors between two rooms
%   kept(W,R)                        each weapon and its room
%   victim(P) suspect(P) staff(P)    suspects have a motive; the staff have none
%   killer(P)                        the plot's culprit
%   wish(P,R,T)  rank(Choice,N)      what the seed would like; see the end

#defined staff/1.

person(P) :- victim(P).
person(P) :- suspect(P).
person(P) :- staff(P).
innocent(P) :- person(P), not victim(P), not killer(P).
weapon(W) :- kept(W,_).
near(R,R) :- room(R).
near(R,S) :- door(R,S).

% ---- The murder: one room, one turn from the tenth on, one weapon.

1 { scene(R) : room(R) } 1.
1 { death(T) : turn(T), T >= 10 } 1.
1 { used(W) : weapon(W) } 1.
murder(R,T) :- scene(R), death(T).

% The evening ends when the body is found, two or three turns later.
1 { found(U) : turn(U), U = T+2..T+3 } 1 :- death(T).
running(T) :- turn(T), found(U), T <= U.
dead(T) :- running(T), death(U), T > U.

% The doctor narrows the death down to three turns.
1 { earliest(T-2..T) } 1 :- death(T).
window(T..T+2) :- earliest(T).
:- window(T), found(T).

% ---- Movement: each turn a person stays, or goes through one door.

1 { at(P,R,T) : room(R) } 1 :- person(P), running(T).
:- at(P,R,T), T > 0, not at(P,S,T-1) : near(R,S).
:- at(P,R,T), running(T+1), not at(P,S,T+1) : near(R,S).
stays(P,T) :- at(P,R,T), at(P,R,T-1).
together(P,Q,T) :- at(P,R,T), at(Q,R,T), P != Q.
alone(P,T) :- person(P), running(T), not together(P,_,T).

% Killer and victim are alone at the murder. Nobody comes in until one innocent finds the body.
:- murder(R,T), killer(P), not at(P,R,T).
:- murder(R,T), victim(P), not at(P,R,T).
:- murder(R,T), innocent(P), at(P,R,T).
:- scene(R), dead(T), victim(P), not at(P,R,T).
:- scene(R), dead(T), killer(P), at(P,R,T).
:- scene(R), dead(T), innocent(P), at(P,R,T), not found(T).
finder(P) :- scene(R), found(T), innocent(P), at(P,R,T).
:- not 1 { finder(P) } 1.

% Earlier, the killer was alone with the weapon and took it.
takes(T) :- killer(P), used(W), kept(W,R), at(P,R,T), alone(P,T), death(U), T < U.
:- not takes(_).

% ---- What the innocents know. They see who is in their room; and if they stay put, where
% others come from and go to.

sees(W,P,T) :- innocent(W), together(W,P,T).
sees(W,P,T) :- innocent(W), together(W,P,T-1), stays(W,T).
sees(W,P,T) :- innocent(W), together(W,P,T+1), stays(W,T+1), turn(T).
seen(P,T) :- sees(_,P,T).

% ---- The false alibi: a walk that could have happened, off the true one around the murder.

1 { claims(R,T) : room(R) } 1 :- running(T).
:- claims(R,T), T > 0, not claims(S,T-1) : near(R,S).
lie(T) :- claims(R,T), killer(P), not at(P,R,T).
:- death(T), not lie(T).
:- lie(T), death(U), |T-U| > 1.

% The killer says "I was alone", and nobody saw otherwise.
:- lie(T), killer(P), seen(P,T).
:- lie(T), not lie(T-1), killer(P), not alone(P,T-1).
:- lie(T), not lie(T+1), killer(P), not alone(P,T+1).
:- lie(T), claims(R,T), scene(R).
:- lie(T), claims(R,T), victim(P), at(P,R,T).

% The killer may slip once, by naming a room where another suspect was alone. Then two
% statements clash, and no third one says which is right.
slip(P,T) :- lie(T), claims(R,T), innocent(P), at(P,R,T).
:- 2 { slip(P,T) }.
:- slip(P,_), staff(P).
:- slip(P,T), seen(P,T).

% ---- A fair puzzle: for every turn that the doctor allows, another innocent clears each
% innocent suspect. Witness W saw P at turn U too far from the scene to be there at turn T,
% or was with the victim, still alive, at turn U.

beyond(R,D) :- scene(S), distance(R,S,E), D = 0..2, E > D.
away(P,U,D) :- suspect(P), at(P,R,U), beyond(R,D).
too_far(P,T,W,U) :- window(T), innocent(P), sees(W,P,U), |T-U| <= 2, away(P,U,|T-U|).
too_soon(P,T,W,U) :- window(T), innocent(P), suspect(P), innocent(W), W != P,
                     victim(V), together(W,V,U), not dead(U), U = T..T+1.
cleared(P,T) :- too_far(P,T,_,_).
cleared(P,T) :- too_soon(P,T,_,_).
:- window(T), innocent(P), suspect(P), not cleared(P,T).

% ---- Taste. These only steer the search, so they give way to any rule.

% A good case has a slip, and an innocent suspect whom nobody saw at the time of the murder.
has_slip :- slip(_,_).
has_decoy :- death(T), innocent(P), suspect(P), not seen(P,T).
#heuristic has_slip. [3000,true]
#heuristic has_decoy. [2000,true]

% The seed ranks the choices, and the best that the rules allow is taken.
#heuristic scene(R) : rank(scene(R),N). [1500+N,true]
#heuristic death(T) : rank(death(T),N). [1400+N,true]
#heuristic used(W) : rank(used(W),N). [1300+N,true]
#heuristic earliest(T) : rank(earliest(T),N). [1200+N,true]
#heuristic found(T) : rank(found(T),N). [1100+N,true]

% Two innocent suspects keep to themselves as well, or a lack of company would betray the killer.
bystander(P,N) :- rank(loner(P),N), innocent(P).
loner(P) :- bystander(P,N), #count { M : bystander(_,M), M > N } < 2.
lonely(P,T) :- loner(P), window(T), alone(P,T).
#heuristic lonely(P,T) : loner(P), turn(T). [1000,true]

% People follow the stroll that the seed drew for them, and otherwise linger.
#heuristic at(P,R,T) : wish(P,R,T). [100+T,true]
#heuristic stays(P,T) : person(P), turn(T). [1,true]

#show at/3. #show claims/2. #show scene/1. #show death/1. #show used/1. #show takes/1.
#show earliest/1. #show found/1. #show finder/1. #show too_far/4. #show too_soon/4.
