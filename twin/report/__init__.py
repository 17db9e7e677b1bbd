"""Reports: terminal output, data files and HTML pages. plotly is imported only for a page."""
