/** The cvars that tune combat and the director, with their defaults. Plugins read and set them; the shim does not. */
export const TUNING = `
  adrenaline_health_buffer=25 adrenaline_duration=15 pain_pills_decay_rate=0.27 pain_pills_health_value=50
  first_aid_heal_percent=0.8 first_aid_kit_use_duration=5 first_aid_kit_max_heal=100 defibrillator_use_duration=3
  upgrade_pack_use_duration=1.9 gas_can_use_duration=2 gascan_use_range=65 gascan_spit_time=2.9
  cola_bottles_use_duration=1.95 cola_bottles_use_range=75 player_use_radius=96 rescue_min_dead_time=60
  survivor_max_incapacitated_count=2 survivor_incap_health=300 survivor_limp_health=40 survivor_revive_duration=5
  survivor_revive_health=30 survivor_incapacitated_cycle_time=0.3 survivor_ledge_grab_health=300

  director_allow_infected_bots=1 director_no_bosses=0 director_no_mobs=0 director_tank_lottery_selection_time=4
  director_tank_bypass_max_flow_travel=1500 director_convert_pills=1 director_vs_convert_pills=1
  versus_boss_buffer=2200 versus_boss_flow_min=0.1 versus_boss_flow_max=0.9 versus_tank_chance=0.75
  versus_tank_chance_intro=0.75 versus_tank_chance_finale=0 versus_witch_chance=0.75 versus_marker_num=3
  versus_shove_hunter_fov_pouncing=30 vs_defib_penalty=25 vs_survival_bonus=25 vs_tiebreak_bonus=25 vs_tank_damage=24
  vs_max_team_switches=1 sb_all_bot_game=0 bot_mimic=0 nb_update_frequency=0.1 sv_tankpropfade=1
  sv_lagcompensationforcerestore=1 sv_consistency=1 sv_allow_lobby_connect_only=1

  z_health=50 z_common_limit=30 z_background_limit=20 z_mega_mob_size=50 z_mob_spawn_min_size=10 z_mob_spawn_max_size=30
  z_ghost_delay_min=20 z_ghost_delay_max=30 z_versus_boomer_limit=1 z_versus_smoker_limit=1 z_versus_hunter_limit=1
  z_versus_spitter_limit=1 z_versus_jockey_limit=1 z_versus_charger_limit=1 z_gas_health=250 z_exploding_health=50
  z_hunter_health=250 z_spitter_health=100 z_jockey_health=325 z_charger_health=600 z_witch_health=1000 z_witch_damage=100
  z_tank_health=4000 z_tank_speed=210 z_tank_speed_vs=210 z_tank_rock_radius=100 z_frustration_lifetime=20
  z_charger_pound_dmg=15 z_charge_interval=12 z_jockey_speed=250 z_jockey_min_mounted_speed=0.6 z_jockey_ride_damage=4
  z_leap_interval=0.5 z_leap_interval_post_incap=30 z_leap_interval_post_ride=6 z_lunge_interval=0.1 z_spit_interval=20
  z_vomit_interval=30 z_pounce_damage=5 z_pounce_damage_interrupt=50 z_pounce_crouch_delay=1
  z_hunter_max_pounce_bonus_damage=24 z_max_stagger_duration=6 z_gun_range=75 z_gun_swing_duration=0.2
  z_gun_swing_interval=0.7 z_gun_swing_coop_min_penalty=5 z_gun_swing_coop_max_penalty=8 z_gun_swing_vs_min_penalty=3
  z_gun_swing_vs_max_penalty=6 z_gun_swing_vs_amt_penalty=1.0
  tank_burn_duration=75 tank_swing_interval=1.5 tank_swing_miss_interval=1.0 tank_swing_range=56 tank_windup_time=0.5
  tank_throw_allow_range=250 tank_stuck_time_suicide=10 tongue_range=750 tongue_hit_delay=20 tongue_miss_delay=15
  tongue_choke_damage_amount=10 tongue_choke_damage_interval=1 tongue_drag_damage_amount=3`;
