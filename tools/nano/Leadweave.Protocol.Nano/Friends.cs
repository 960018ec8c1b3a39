[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Leadweave.Firmware.Nano")]
