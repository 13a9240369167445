"""The states at which a liquid is asked for, and the remarks that hold at some of them."""
