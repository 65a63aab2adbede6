from pathlib import Path

CAPSTONE_APPENDIX = Path(__file__).parent / "notebooks" / "larkspur-appendix.docx"


def pytest_configure(config):
    # nbval runs the capstone in place. Remove the appendix that it writes, but never a learner's.
    if not CAPSTONE_APPENDIX.exists():
        config.add_cleanup(lambda: CAPSTONE_APPENDIX.unlink(missing_ok=True))
