"""The drivers' phones: private links, what each shows, and the reports that come back."""
