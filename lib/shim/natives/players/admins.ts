import { type Admin, FLAG_LETTERS, FLAG_NAMES, type Group } from "../../core/admin.ts";
import type { Native } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { withAliases } from "../aliases.ts";

export const INVALID_ID = -1;
const OWN_FLAGS = 0;
const ALL_FLAGS = [...FLAG_NAMES.keys()];

/** 0 for a flag that does not exist. */
export function flagBit(flag: number): number {
  return flag >= 0 && flag < FLAG_NAMES.length ? 1 << flag : 0;
}

// An id that is not in the cache is no error: such a native does nothing, and gives `otherwise`.
function onAdmin(use: (admin: Admin, call: NativeCall) => ReturnType<Native>, otherwise = 0): Native {
  return (call) => {
    const admin = call.server.admins.admins.get(call.int(1));
    return admin ? use(admin, call) : otherwise;
  };
}

function onGroup(use: (group: Group, call: NativeCall) => ReturnType<Native>, otherwise = 0): Native {
  return (call) => {
    const group = call.server.admins.groups.get(call.int(1));
    return group ? use(group, call) : otherwise;
  };
}

function swapImmunity(holder: Admin | Group, call: NativeCall): number {
  const before = holder.immunity;
  holder.immunity = call.int(2);
  return before;
}

/** Stores a value that was found in reference parameter `n`, and says whether there was one. */
function found(call: NativeCall, n: number, value: number | undefined): boolean {
  if (value !== undefined) call.setRef(n, value);
  return value !== undefined;
}

const ifListed = (index: number): number | undefined => (index < 0 ? undefined : index);
const bitsOf = (flags: Iterable<number>): number => [...flags].reduce((bits, flag) => bits | flagBit(flag), 0);

export const adminNatives = withAliases({
  DumpAdminCache: (call) => call.server.admins.dump(call.int(1), call.bool(2)),
  AddCommandOverride(call) {
    call.server.admins.overrides.add(call.int(2), call.string(1), call.int(3));
    call.server.commands.override(call.int(2), call.string(1), call.int(3));
  },
  GetCommandOverride: (call) => found(call, 3, call.server.admins.overrides.get(call.int(2), call.string(1))),
  UnsetCommandOverride(call) {
    call.server.admins.overrides.remove(call.int(2), call.string(1));
    call.server.commands.override(call.int(2), call.string(1), undefined);
  },

  CreateAdmGroup: (call) => call.server.admins.createGroup(call.string(1))?.id ?? INVALID_ID,
  FindAdmGroup: (call) => call.server.admins.findGroup(call.string(1))?.id ?? INVALID_ID,
  "SetAdmGroupAddFlag GroupId.SetFlag": onGroup((group, call) => {
    group.flags = call.bool(3) ? group.flags | flagBit(call.int(2)) : group.flags & ~flagBit(call.int(2));
  }),
  "GetAdmGroupAddFlag GroupId.HasFlag": onGroup(({ flags }, call) => (flags & flagBit(call.int(2))) !== 0),
  "GetAdmGroupAddFlags GroupId.GetFlags": onGroup(({ flags }) => flags),
  SetAdmGroupImmunity: onGroup(
    (group, call) => void (group.immunity = call.bool(3) ? Math.max(group.immunity, call.int(2)) : 0),
  ),
  GetAdmGroupImmunity: onGroup(({ immunity }, call) => immunity >= call.int(2)),
  "SetAdmGroupImmunityLevel GroupId.ImmunityLevel.set": onGroup(swapImmunity),
  "GetAdmGroupImmunityLevel GroupId.ImmunityLevel.get": onGroup(({ immunity }) => immunity),
  "SetAdmGroupImmuneFrom GroupId.AddGroupImmunity": onGroup(({ immuneFrom }, call) => {
    const other = call.server.admins.groups.get(call.int(2));
    if (other && !immuneFrom.includes(other)) immuneFrom.push(other);
  }),
  "GetAdmGroupImmuneCount GroupId.GroupImmunitiesCount.get": onGroup(({ immuneFrom }) => immuneFrom.length),
  "GetAdmGroupImmuneFrom GroupId.GetGroupImmunity": onGroup(
    ({ immuneFrom }, call) => immuneFrom[call.int(2)]?.id ?? INVALID_ID,
    INVALID_ID,
  ),
  "AddAdmGroupCmdOverride GroupId.AddCommandOverride": onGroup(({ rules }, call) =>
    rules.add(call.int(3), call.string(2), call.int(4)),
  ),
  "GetAdmGroupCmdOverride GroupId.GetCommandOverride": onGroup(({ rules }, call) =>
    found(call, 4, rules.get(call.int(3), call.string(2))),
  ),

  "RegisterAuthIdentType CreateAuthMethod"(call) {
    call.server.admins.addMethod(call.string(1));
    return true;
  },
  CreateAdmin: (call) => call.server.admins.create(call.string(1)).id,
  RemoveAdmin: onAdmin((admin, { server }) => {
    server.admins.remove(admin);
    return true;
  }),
  FindAdminByIdentity: (call) => call.server.admins.findByIdentity(call.string(1), call.string(2))?.id ?? INVALID_ID,
  "BindAdminIdentity AdminId.BindIdentity": onAdmin((admin, call) =>
    call.server.admins.bind(admin, call.string(2), call.string(3)),
  ),
  "GetAdminUsername AdminId.GetUsername": onAdmin(
    ({ name }, call) => name !== "" && call.setString(2, call.int(3), name),
  ),
  "SetAdminFlag AdminId.SetFlag": onAdmin((admin, call) => admin.setFlags(flagBit(call.int(2)), call.bool(3))),
  "GetAdminFlag AdminId.HasFlag": onAdmin((admin, call) => {
    const bit = flagBit(call.int(2));
    return call.int(3) === OWN_FLAGS ? (admin.ownFlags & bit) !== 0 : bit !== 0 && admin.has(call.int(2));
  }),
  "GetAdminFlags AdminId.GetFlags": onAdmin((admin, call) =>
    call.int(2) === OWN_FLAGS ? admin.ownFlags : admin.flags,
  ),
  "AdminInheritGroup AdminId.InheritGroup": onAdmin((admin, call) => {
    const group = call.server.admins.groups.get(call.int(2));
    return group !== undefined && admin.inherit(group);
  }),
  "GetAdminGroupCount AdminId.GroupCount.get": onAdmin(({ groups }) => groups.length),
  "GetAdminGroup AdminId.GetGroup": onAdmin(({ groups }, call) => {
    const group = groups[call.int(2)];
    if (group) call.setString(3, call.int(4), group.name);
    return group?.id ?? INVALID_ID;
  }, INVALID_ID),
  "SetAdminPassword AdminId.SetPassword": onAdmin((admin, call) => void (admin.password = call.string(2) || undefined)),
  "GetAdminPassword AdminId.GetPassword": onAdmin(({ password }, call) => {
    if (password !== undefined) call.setString(2, call.int(3), password);
    return password !== undefined;
  }),
  "SetAdminImmunityLevel AdminId.ImmunityLevel.set": onAdmin(swapImmunity),
  "GetAdminImmunityLevel AdminId.ImmunityLevel.get": onAdmin(({ immunity }) => immunity),
  "CanAdminTarget AdminId.CanTarget": onAdmin((admin, call) => {
    const target = call.server.admins.admins.get(call.int(2));
    return (target !== undefined || call.int(2) === INVALID_ID) && call.server.admins.canTarget(admin, target);
  }),

  FindFlagByName: (call) => found(call, 2, ifListed(FLAG_NAMES.indexOf(call.string(1)))),
  FindFlagByChar: (call) => found(call, 2, ifListed(FLAG_LETTERS.indexOf(String.fromCharCode(call.int(1) & 0xff)))),
  FindFlagChar: (call) => found(call, 2, FLAG_LETTERS[call.int(1)]?.charCodeAt(0)),
  ReadFlagString(call) {
    const [letters] = call.string(1).split(/[^a-tz]/);
    call.setRef(2, letters.length);
    return bitsOf([...letters].map((letter) => FLAG_LETTERS.indexOf(letter)));
  },
  FlagArrayToBits: (call) => bitsOf(call.cells(1, Math.min(call.int(2), ALL_FLAGS.length))),
  FlagBitArrayToBits(call) {
    const isSet = call.cells(1, Math.min(call.int(2), ALL_FLAGS.length));
    return bitsOf(ALL_FLAGS.filter((flag) => isSet[flag]));
  },
  FlagBitsToArray(call) {
    const flags = ALL_FLAGS.filter((flag) => call.int(1) & flagBit(flag)).slice(0, call.int(3));
    call.cells(2, flags.length).set(flags);
    return flags.length;
  },
  FlagBitsToBitArray(call) {
    const isSet = ALL_FLAGS.slice(0, call.int(3)).map((flag) => (call.int(1) >> flag) & 1);
    call.cells(2, isSet.length).set(isSet);
    return isSet.length;
  },
});
