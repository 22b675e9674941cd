// Written by Typepawn from the source of caster_system. Change that, not this file.

#if defined _caster_system_included
	#endinput
#endif
#define _caster_system_included

/** Whether the client is a registered caster. False for an empty slot, a bot, or someone without a Steam ID yet. */
native bool IsClientCaster(int client);

/** Whether a Steam ID, in any spelling, belongs to a registered caster. */
native bool IsIDCaster(const char[] AuthID);

/** Called when a client becomes a caster. */
forward void OnCasterRegistered(int client);

/** Called when a client stops being a caster. Not called for sm_resetcasters. */
forward void OnCasterUnregistered(int client);

public SharedPlugin __pl_caster_system =
{
	name = "caster_system",
	file = "caster_system.smx",
#if defined REQUIRE_PLUGIN
	required = 1,
#else
	required = 0,
#endif
};

#if !defined REQUIRE_PLUGIN
public void __pl_caster_system_SetNTVOptional()
{
	MarkNativeAsOptional("IsClientCaster");
	MarkNativeAsOptional("IsIDCaster");
}
#endif
