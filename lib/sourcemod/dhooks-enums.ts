/**
 * @include dhooks
 * @extension dhooks dhooks.ext
 */

export enum ObjectValueType {
  ObjectValueType_Int = 0,
  ObjectValueType_Bool = 1,
  ObjectValueType_Ehandle = 2,
  ObjectValueType_Float = 3,
  ObjectValueType_CBaseEntityPtr = 4,
  ObjectValueType_IntPtr = 5,
  ObjectValueType_BoolPtr = 6,
  ObjectValueType_EhandlePtr = 7,
  ObjectValueType_FloatPtr = 8,
  ObjectValueType_Vector = 9,
  ObjectValueType_VectorPtr = 10,
  ObjectValueType_CharPtr = 11,
  ObjectValueType_String = 12,
}

export enum ListenType {
  ListenType_Created = 0,
  ListenType_Deleted = 1,
}

export enum ReturnType {
  ReturnType_Unknown = 0,
  ReturnType_Void = 1,
  ReturnType_Int = 2,
  ReturnType_Bool = 3,
  ReturnType_Float = 4,
  ReturnType_String = 5,
  ReturnType_StringPtr = 6,
  ReturnType_CharPtr = 7,
  ReturnType_Vector = 8,
  ReturnType_VectorPtr = 9,
  ReturnType_CBaseEntity = 10,
  ReturnType_Edict = 11,
}

export enum HookParamType {
  HookParamType_Unknown = 0,
  HookParamType_Int = 1,
  HookParamType_Bool = 2,
  HookParamType_Float = 3,
  HookParamType_String = 4,
  HookParamType_StringPtr = 5,
  HookParamType_CharPtr = 6,
  HookParamType_VectorPtr = 7,
  HookParamType_CBaseEntity = 8,
  HookParamType_ObjectPtr = 9,
  HookParamType_Edict = 10,
  HookParamType_Object = 11,
}

export enum ThisPointerType {
  ThisPointer_Ignore = 0,
  ThisPointer_CBaseEntity = 1,
  ThisPointer_Address = 2,
}

export enum HookType {
  HookType_Entity = 0,
  HookType_GameRules = 1,
  HookType_Raw = 2,
}

export enum CallingConvention {
  CallConv_CDECL = 0,
  CallConv_THISCALL = 1,
  CallConv_STDCALL = 2,
  CallConv_FASTCALL = 3,
}

export enum HookMode {
  Hook_Pre = 0,
  Hook_Post = 1,
}

export enum MRESReturn {
  MRES_ChangedHandled = -2,
  MRES_ChangedOverride = -1,
  MRES_Ignored = 0,
  MRES_Handled = 1,
  MRES_Override = 2,
  MRES_Supercede = 3,
}

export enum DHookPassFlag {
  DHookPass_ByVal = 1,
  DHookPass_ByRef = 2,
  DHookPass_ODTOR = 4,
  DHookPass_OCTOR = 8,
  DHookPass_OASSIGNOP = 16,
}

export enum DHookRegister {
  DHookRegister_Default = 0,
  DHookRegister_AL = 1,
  DHookRegister_CL = 2,
  DHookRegister_DL = 3,
  DHookRegister_BL = 4,
  DHookRegister_AH = 5,
  DHookRegister_CH = 6,
  DHookRegister_DH = 7,
  DHookRegister_BH = 8,
  DHookRegister_EAX = 9,
  DHookRegister_ECX = 10,
  DHookRegister_EDX = 11,
  DHookRegister_EBX = 12,
  DHookRegister_ESP = 13,
  DHookRegister_EBP = 14,
  DHookRegister_ESI = 15,
  DHookRegister_EDI = 16,
  DHookRegister_XMM0 = 17,
  DHookRegister_XMM1 = 18,
  DHookRegister_XMM2 = 19,
  DHookRegister_XMM3 = 20,
  DHookRegister_XMM4 = 21,
  DHookRegister_XMM5 = 22,
  DHookRegister_XMM6 = 23,
  DHookRegister_XMM7 = 24,
  DHookRegister_ST0 = 25,
}
