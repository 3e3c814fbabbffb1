"""Taking a tuned system away: its folder, translating with it, and its form for Moses."""
