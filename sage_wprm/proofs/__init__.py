"""From the steps behind a bound to what a reader gets: a derivation in words, or a certificate."""
