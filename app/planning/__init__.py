"""Plans are asked for, stored, edited, rehearsed and stress-tested here."""
