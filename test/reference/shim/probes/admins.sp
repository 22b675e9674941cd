#include <probe>

Action Command(int client, int args) { return Plugin_Handled; }

void Fault(int which)
{
	switch (which)
	{
		case 0: GetUserAdmin(0);
		case 1: GetUserFlagBits(1);
		case 2: GetClientTeam(1);
		case 3: IsClientInGame(200);
		case 4: CanUserTarget(2, 1);
		case 5: PrintToChat(1, "x");
		case 6: KickClient(1);
		case 7: BanClient(-1, 0, BANFLAG_AUTO, "");
		case 8: BanIdentity("x", 0, 0, "");
		case 9: ShowActivity2(4, "", "x");
		case 10: ReplyToCommand(4, "x");
	}
}

public void OnRebuildAdminCache(AdminCachePart part) { Say("rebuild %d", part); }

public void OnPluginStart()
{
	GroupId mods = CreateAdmGroup("mods"), owners = CreateAdmGroup("owners");
	Say("%d %d %d", CreateAdmGroup("mods"), FindAdmGroup("mods") == mods, FindAdmGroup("Mods"));
	mods.SetFlag(Admin_Kick, true);
	mods.SetFlag(view_as<AdminFlag>(40), true);
	mods.ImmunityLevel = 10;
	owners.AddGroupImmunity(mods);
	owners.AddGroupImmunity(mods);
	Say("%b %d %d %d", mods.GetFlags(), owners.GroupImmunitiesCount, owners.GetGroupImmunity(0) == mods, owners.GetGroupImmunity(1));

	AdminId admins[6];
	for (int i; i < 5; i++) admins[i] = CreateAdmin(i ? "named" : "");
	admins[5] = INVALID_ADMIN_ID;
	Say("%d", admins[1].InheritGroup(mods));
	Say("%d %d", admins[1].InheritGroup(mods), admins[2].InheritGroup(owners));
	admins[2].ImmunityLevel = 10;
	admins[3].SetFlag(Admin_Root, true);
	admins[4].SetFlag(Admin_Ban, true);
	mods.SetFlag(Admin_Slay, true);
	admins[4].SetPassword("secret");
	RegAdminCmd("probe_kick", Command, ADMFLAG_KICK, "", "probes");
	RegAdminCmd("probe_both", Command, ADMFLAG_KICK | ADMFLAG_BAN);
	owners.AddCommandOverride("probe_both", Override_Command, Command_Allow);
	owners.AddCommandOverride("probe_both", Override_Command, Command_Deny);
	owners.AddCommandOverride("probes", Override_CommandGroup, Command_Allow);
	AddCommandOverride("feature", Override_Command, ADMFLAG_BAN);
	AddCommandOverride("feature", Override_Command, ADMFLAG_KICK);

	char text[32];
	for (int i; i < 6; i++)
	{
		AdminId admin = admins[i];
		text = "-";
		int length = GetAdminUsername(admin, text, sizeof text);
		Say("%d %s %b %b %d %d %d", length, text, admin.GetFlags(Access_Real), admin.GetFlags(Access_Effective), admin.HasFlag(Admin_Ban), admin.ImmunityLevel, admin.GroupCount);
		bool hasPassword = admin.GetPassword(text, sizeof text);
		Say("%d %s %d", hasPassword, text, admin.GetGroup(0, text, sizeof text) != INVALID_GROUP_ID);
		for (int step; step < 3; step++)
		{
			if (step == 1) AddCommandOverride("probes", Override_CommandGroup, ADMFLAG_BAN);
			if (step == 2) UnsetCommandOverride("probes", Override_CommandGroup);
			Say("%d%d%d%d%d", CheckAccess(admin, "probe_kick", 0), CheckAccess(admin, "probe_both", 0), CheckAccess(admin, "feature", 0), CheckAccess(admin, "probe_kick", ADMFLAG_BAN, true), CheckAccess(admin, "nothing", 0));
		}
		for (int mode; mode < 4; mode++)
		{
			FindConVar("sm_immunity_mode").IntValue = mode;
			for (int other; other < 6; other++) text[other] = admin.CanTarget(admins[other]) ? 'y' : 'n';
			Say("mode %d %.6s", mode, text);
		}
	}

	char ids[][] = { "STEAM_0:1:5", "STEAM_1:1:5", "[U:1:11]", "76561197960265739", "steam_0:1:5", "1:5", "BOT", "STEAM_ID_LAN", "" };
	Say("%d %d", admins[0].BindIdentity("steam", ids[0]), admins[0].BindIdentity("nonsense", "x"));
	for (int i; i < sizeof ids; i++)
	{
		bool isFound = FindAdminByIdentity("steam", ids[i]) == admins[0];
		Say("%s %d %d", ids[i], isFound, admins[1].BindIdentity("steam", ids[i]));
	}
	Say("%d", RemoveAdmin(admins[0]));
	Say("%d %d", RemoveAdmin(admins[0]), FindAdminByIdentity("steam", ids[0]));

	int read;
	AdminFlag flag, flags[4];
	int bits = ReadFlagString("abozu!c", read);
	Say("%b %d", bits, read);
	int count = FlagBitsToArray(bits, flags, 3);
	Say("%d %d %b", count, flags[2], FlagArrayToBits(flags, count));
	for (int letter = 'a'; letter <= 'z'; letter++) if (FindFlagByChar(letter, flag)) Say("%c %d", letter, flag);
	bool isNamed = FindFlagByName("cvars", flag);
	Say("%d %d %d", isNamed, flag, FindFlagByName("Cvars", flag));
	Say("%d %d %d", CheckCommandAccess(0, "probe_kick", 0), CheckCommandAccess(1, "probe_kick", 0), CheckCommandAccess(1, "free", 0));

	char patterns[][] = { "@all", "@me", "@bots", "#1", "nobody", "" };
	int targets[4];
	bool isPhrase;
	// The empty pattern matches free slots, of which a mock engine may have none.
	for (int i; i < sizeof patterns - (MaxClients ? 0 : 1); i++) Say("%d", ProcessTargetString(patterns[i], 0, targets, 4, COMMAND_FILTER_NO_BOTS, text, sizeof text, isPhrase));

	for (int part; part < 3; part++) DumpAdminCache(view_as<AdminCachePart>(part), true);
	Say("%d %d", FindAdmGroup("mods"), GetCommandOverride("feature", Override_Command, bits));
	Faults(Fault, 11);
}
