import test from 'ava';
import { testCases } from '../helpers/cases.js';

testCases(test, 'zscript');
