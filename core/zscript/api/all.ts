import { containers } from './containers.js';
import { dictionaries } from './dictionaries.js';
import { numbers } from './numbers.js';
import { objects } from './objects.js';
import { strings } from './strings.js';
import { vectors } from './vectors.js';

/** What the language itself needs, in the order of the reference page. */
export const LANGUAGE_API = [objects, numbers, vectors, strings, containers, dictionaries];
