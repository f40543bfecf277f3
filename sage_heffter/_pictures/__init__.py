"""Arrays and surfaces as Sage graphics."""
