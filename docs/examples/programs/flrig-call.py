"""Presses one of flrig's buttons, as in: flrig-call.py 12345 rig.set_ptt 1"""
import sys
import xmlrpc.client

port, method, *numbers = sys.argv[1:]
flrig = xmlrpc.client.ServerProxy(f"http://127.0.0.1:{port}")
getattr(flrig, method)(*map(int, numbers))
