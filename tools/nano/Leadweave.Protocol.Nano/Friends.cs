using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Leadweave.Firmware.Nano")]
[assembly: InternalsVisibleTo("Leadweave.Firmware.Esp32.Nano")]
[assembly: InternalsVisibleTo("Leadweave.OnBoard.Nano")]
