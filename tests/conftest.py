import signal

from hypothesis import HealthCheck, settings

from legacy.runner.signals import STOP_SIGNALS

# A job that was started in the background, or under nohup, ignores some signals, and so would its commands.
for number in STOP_SIGNALS:
    if signal.getsignal(number) is signal.SIG_IGN:
        signal.signal(number, signal.default_int_handler if number == signal.SIGINT else signal.SIG_DFL)

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")
