// Written by samples/tools/generate.js.
#ifndef GAME_DATA_H
#define GAME_DATA_H

BANKREF_EXTERN(bg_title_tileset)
extern const struct tileset_t bg_title_tileset;
BANKREF_EXTERN(bg_title_tilemap)
extern const unsigned char bg_title_tilemap[];
BANKREF_EXTERN(bg_title_attr)
extern const unsigned char bg_title_attr[];
BANKREF_EXTERN(bg_title)
extern const struct background_t bg_title;
BANKREF_EXTERN(scene_title)
extern const struct scene_t scene_title;
BANKREF_EXTERN(scene_title_collisions)
extern const unsigned char scene_title_collisions[];
BANKREF_EXTERN(bg_village_tileset)
extern const struct tileset_t bg_village_tileset;
BANKREF_EXTERN(bg_village_tilemap)
extern const unsigned char bg_village_tilemap[];
BANKREF_EXTERN(bg_village_attr)
extern const unsigned char bg_village_attr[];
BANKREF_EXTERN(bg_village)
extern const struct background_t bg_village;
BANKREF_EXTERN(scene_village)
extern const struct scene_t scene_village;
BANKREF_EXTERN(scene_village_actors)
extern const struct actor_t scene_village_actors[];
BANKREF_EXTERN(scene_village_triggers)
extern const struct trigger_t scene_village_triggers[];
BANKREF_EXTERN(scene_village_sprites)
extern const far_ptr_t scene_village_sprites[];
BANKREF_EXTERN(scene_village_collisions)
extern const unsigned char scene_village_collisions[];
BANKREF_EXTERN(bg_bakery_tileset)
extern const struct tileset_t bg_bakery_tileset;
BANKREF_EXTERN(bg_bakery_tilemap)
extern const unsigned char bg_bakery_tilemap[];
BANKREF_EXTERN(bg_bakery_attr)
extern const unsigned char bg_bakery_attr[];
BANKREF_EXTERN(bg_bakery)
extern const struct background_t bg_bakery;
BANKREF_EXTERN(scene_bakery)
extern const struct scene_t scene_bakery;
BANKREF_EXTERN(scene_bakery_actors)
extern const struct actor_t scene_bakery_actors[];
BANKREF_EXTERN(scene_bakery_triggers)
extern const struct trigger_t scene_bakery_triggers[];
BANKREF_EXTERN(scene_bakery_sprites)
extern const far_ptr_t scene_bakery_sprites[];
BANKREF_EXTERN(scene_bakery_collisions)
extern const unsigned char scene_bakery_collisions[];
BANKREF_EXTERN(bg_cave_tileset)
extern const struct tileset_t bg_cave_tileset;
BANKREF_EXTERN(bg_cave_tilemap)
extern const unsigned char bg_cave_tilemap[];
BANKREF_EXTERN(bg_cave_attr)
extern const unsigned char bg_cave_attr[];
BANKREF_EXTERN(bg_cave)
extern const struct background_t bg_cave;
BANKREF_EXTERN(scene_cave)
extern const struct scene_t scene_cave;
BANKREF_EXTERN(scene_cave_actors)
extern const struct actor_t scene_cave_actors[];
BANKREF_EXTERN(scene_cave_triggers)
extern const struct trigger_t scene_cave_triggers[];
BANKREF_EXTERN(scene_cave_sprites)
extern const far_ptr_t scene_cave_sprites[];
BANKREF_EXTERN(scene_cave_collisions)
extern const unsigned char scene_cave_collisions[];
BANKREF_EXTERN(bg_belfry_tileset)
extern const struct tileset_t bg_belfry_tileset;
BANKREF_EXTERN(bg_belfry_tilemap)
extern const unsigned char bg_belfry_tilemap[];
BANKREF_EXTERN(bg_belfry_attr)
extern const unsigned char bg_belfry_attr[];
BANKREF_EXTERN(bg_belfry)
extern const struct background_t bg_belfry;
BANKREF_EXTERN(scene_belfry)
extern const struct scene_t scene_belfry;
BANKREF_EXTERN(scene_belfry_actors)
extern const struct actor_t scene_belfry_actors[];
BANKREF_EXTERN(scene_belfry_triggers)
extern const struct trigger_t scene_belfry_triggers[];
BANKREF_EXTERN(scene_belfry_sprites)
extern const far_ptr_t scene_belfry_sprites[];
BANKREF_EXTERN(scene_belfry_collisions)
extern const unsigned char scene_belfry_collisions[];
BANKREF_EXTERN(bg_sunrise_tileset)
extern const struct tileset_t bg_sunrise_tileset;
BANKREF_EXTERN(bg_sunrise_tilemap)
extern const unsigned char bg_sunrise_tilemap[];
BANKREF_EXTERN(bg_sunrise_attr)
extern const unsigned char bg_sunrise_attr[];
BANKREF_EXTERN(bg_sunrise)
extern const struct background_t bg_sunrise;
BANKREF_EXTERN(scene_sunrise)
extern const struct scene_t scene_sunrise;
BANKREF_EXTERN(scene_sunrise_collisions)
extern const unsigned char scene_sunrise_collisions[];
BANKREF_EXTERN(sprite_pip_tileset)
extern const struct tileset_t sprite_pip_tileset;
BANKREF_EXTERN(sprite_pip)
extern const struct spritesheet_t sprite_pip;
BANKREF_EXTERN(sprite_cat_tileset)
extern const struct tileset_t sprite_cat_tileset;
BANKREF_EXTERN(sprite_cat)
extern const struct spritesheet_t sprite_cat;
BANKREF_EXTERN(sprite_maud_tileset)
extern const struct tileset_t sprite_maud_tileset;
BANKREF_EXTERN(sprite_maud)
extern const struct spritesheet_t sprite_maud;
BANKREF_EXTERN(sprite_baker_tileset)
extern const struct tileset_t sprite_baker_tileset;
BANKREF_EXTERN(sprite_baker)
extern const struct spritesheet_t sprite_baker;
BANKREF_EXTERN(sprite_frog_tileset)
extern const struct tileset_t sprite_frog_tileset;
BANKREF_EXTERN(sprite_frog)
extern const struct spritesheet_t sprite_frog;
BANKREF_EXTERN(sprite_magpie_tileset)
extern const struct tileset_t sprite_magpie_tileset;
BANKREF_EXTERN(sprite_magpie)
extern const struct spritesheet_t sprite_magpie;
BANKREF_EXTERN(sprite_stone_tileset)
extern const struct tileset_t sprite_stone_tileset;
BANKREF_EXTERN(sprite_stone)
extern const struct spritesheet_t sprite_stone;
BANKREF_EXTERN(sprite_gate_tileset)
extern const struct tileset_t sprite_gate_tileset;
BANKREF_EXTERN(sprite_gate)
extern const struct spritesheet_t sprite_gate;
BANKREF_EXTERN(sprite_diary_tileset)
extern const struct tileset_t sprite_diary_tileset;
BANKREF_EXTERN(sprite_diary)
extern const struct spritesheet_t sprite_diary;
BANKREF_EXTERN(sprite_bell_tileset)
extern const struct tileset_t sprite_bell_tileset;
BANKREF_EXTERN(sprite_bell)
extern const struct spritesheet_t sprite_bell;
BANKREF_EXTERN(palette_night)
extern const struct palette_t palette_night;
BANKREF_EXTERN(palette_sprites)
extern const struct palette_t palette_sprites;
BANKREF_EXTERN(frame_image)
extern const unsigned char frame_image[];
BANKREF_EXTERN(cursor_image)
extern const unsigned char cursor_image[];
BANKREF_EXTERN(emote_surprise)
extern const unsigned char emote_surprise[];
BANKREF_EXTERN(font_plain)
extern const font_desc_t font_plain;
BANKREF_EXTERN(scene_title_init)
extern const unsigned char scene_title_init[];
BANKREF_EXTERN(scene_village_init)
extern const unsigned char scene_village_init[];
BANKREF_EXTERN(actor_maud_interact)
extern const unsigned char actor_maud_interact[];
BANKREF_EXTERN(actor_frog_interact)
extern const unsigned char actor_frog_interact[];
BANKREF_EXTERN(actor_cat_interact)
extern const unsigned char actor_cat_interact[];
BANKREF_EXTERN(actor_cat_update)
extern const unsigned char actor_cat_update[];
BANKREF_EXTERN(trigger_bakery_door_interact)
extern const unsigned char trigger_bakery_door_interact[];
BANKREF_EXTERN(trigger_tower_door_interact)
extern const unsigned char trigger_tower_door_interact[];
BANKREF_EXTERN(trigger_cave_mouth_interact)
extern const unsigned char trigger_cave_mouth_interact[];
BANKREF_EXTERN(scene_bakery_init)
extern const unsigned char scene_bakery_init[];
BANKREF_EXTERN(actor_baker_interact)
extern const unsigned char actor_baker_interact[];
BANKREF_EXTERN(actor_diary_interact)
extern const unsigned char actor_diary_interact[];
BANKREF_EXTERN(trigger_bakery_exit_interact)
extern const unsigned char trigger_bakery_exit_interact[];
BANKREF_EXTERN(scene_cave_init)
extern const unsigned char scene_cave_init[];
BANKREF_EXTERN(actor_left_stone_interact)
extern const unsigned char actor_left_stone_interact[];
BANKREF_EXTERN(actor_right_stone_interact)
extern const unsigned char actor_right_stone_interact[];
BANKREF_EXTERN(actor_gate_interact)
extern const unsigned char actor_gate_interact[];
BANKREF_EXTERN(actor_magpie_interact)
extern const unsigned char actor_magpie_interact[];
BANKREF_EXTERN(trigger_cave_exit_interact)
extern const unsigned char trigger_cave_exit_interact[];
BANKREF_EXTERN(scene_belfry_init)
extern const unsigned char scene_belfry_init[];
BANKREF_EXTERN(actor_low_bell_interact)
extern const unsigned char actor_low_bell_interact[];
BANKREF_EXTERN(actor_middle_bell_interact)
extern const unsigned char actor_middle_bell_interact[];
BANKREF_EXTERN(actor_high_bell_interact)
extern const unsigned char actor_high_bell_interact[];
BANKREF_EXTERN(trigger_belfry_exit_interact)
extern const unsigned char trigger_belfry_exit_interact[];
BANKREF_EXTERN(scene_sunrise_init)
extern const unsigned char scene_sunrise_init[];

#endif
