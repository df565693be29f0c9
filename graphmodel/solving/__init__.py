"""Graph models compiled to CPMpy: posting, solving, filtering and proving.

A declaration is translated into a circuit (`terms`), per expression, generator and parameter.
Only the gates that the verdict depends on are then written as CPMpy constraints (`lowering`).
Translating needs no solver; the modules that do need one import it from `extra`.
"""
