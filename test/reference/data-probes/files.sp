#include <probe>

char folder[PLATFORM_MAX_PATH], path[PLATFORM_MAX_PATH];
File file;

public void OnPluginStart()
{
	BuildPath(Path_SM, folder, sizeof folder, "data\\%s", "probe");
	FormatEx(path, sizeof path, "%s/zoë.txt", folder);
	Say("%s %d %d", folder, DirExists(folder), OpenFile(path, "w") == null);
	Say("%d", CreateDirectory(folder, 0o755));
	Say("%d %d %d", CreateDirectory(folder, 0o755), DirExists(folder), FileExists(folder));
	Lines();
	Binary();
	Faults(Fault, 7);
	delete file;
	Folders();
}

void Lines()
{
	file = OpenFile(path, "w");
	file.WriteLine("first %d", 1);
	file.WriteString("second\r\n\nlast", false);
	delete file;
	file = OpenFile(path, "a");
	Say("append at %d", file.Position);
	file.WriteString("é\n", false);
	delete file;

	char line[6];
	file = OpenFile(path, "rt");
	for (bool more = true; more; )
	{
		more = file.ReadLine(line, sizeof line);
		Say("%d [%s] %d %d", more, line, file.Position, file.EndOfFile());
	}
	Say("%d %d %d", file.Size(), FileSize(path), file.WriteInt8(1));
	delete file;
}

void Binary()
{
	file = OpenFile(path, "w+b");
	file.Write({ -1, 258 }, 2, 2);
	file.WriteInt8(-3);
	file.WriteInt16(-300);
	file.WriteInt32(-70000);
	file.WriteString("name", true);
	file.WriteString("tail", false);
	Say("%d %d", file.Flush(), file.Seek(-1, SEEK_SET));
	file.Seek(0, SEEK_SET);

	int cells[4], small, middle, large;
	char text[16];
	int count = file.Read(cells, 2, 2);
	file.ReadInt8(small);
	file.ReadUint16(middle);
	file.ReadInt32(large);
	Say("%d %d %d %d %d %d", count, cells[0], cells[1], small, middle, large);
	for (int size = 3; size < 16; size += 4)
	{
		count = file.ReadString(text, size);
		Say("%d [%s] %d %d", count, text, file.Position, file.EndOfFile());
	}
	file.Seek(-6, SEEK_END);
	count = file.ReadString(text, sizeof text, 1);
	Say("%d [%s] %d", count, text, file.EndOfFile());
	Say("%d", file.Read(cells, 4, 4));
	Say("%d %d", file.ReadUint8(small), file.EndOfFile());
}

void Folders()
{
	char other[PLATFORM_MAX_PATH], name[32];
	FormatEx(other, sizeof other, "%s/other", folder);
	Say("%d", RenameFile(other, path));
	Say("%d %d %d %d", RenameFile(other, path), FileSize(path), GetFileTime(path, FileTime_LastChange), RemoveDir(folder));
	int mode;
	SetFilePermissions(other, 0o640);
	GetFilePermissions(other, mode);
	Say("%x %d", mode, OpenDirectory(other) == null);

	int kinds[3];
	FileType type;
	DirectoryListing listing = OpenDirectory(folder);
	while (listing.GetNext(name, sizeof name, type)) kinds[type] += strlen(name);
	delete listing;
	Say("%d %d %d %d", kinds[0], kinds[1], kinds[2], DeleteFile(folder));
	Say("%d", DeleteFile(other));
	Say("%d", RemoveDir(folder));
}

void Fault(int which)
{
	char text[4];
	int cells[1];
	switch (which)
	{
		case 0: DirExists("");
		case 1: OpenDirectory("");
		case 2: file.Read(cells, 1, 3);
		case 3: file.Write(cells, 1, 0);
		case 4: file.ReadString(text, sizeof text, 5);
		case 5: IsEndOfFile(null);
		case 6: ReadDirEntry(file, text, sizeof text, view_as<FileType>(cells[0]));
	}
}
