from calculations import migrations as todays

__path__ += todays.__path__
