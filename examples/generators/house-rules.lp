% Constraints for `cluegraph whodunit --rules`, in the built-in manor.

% The body is found in the library or the dining room.
:- not scene(library), not scene("dining room").

% No shot is heard.
:- used(revolver).

% Everyone meets in the hall as the evening begins.
:- person(P), not at(P, hall, 0).
