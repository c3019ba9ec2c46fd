typedef enum { SCENE_TYPE_TOPDOWN = 0 } scene_type_e;
